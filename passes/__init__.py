"""One file for each pass, IR in and IR out, and the pipeline that runs them."""
