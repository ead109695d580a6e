"""Passes, IR in and IR out, by the level that they work on; and the pipeline that runs them."""
