"""These passes make, rewrite and lower a product formula."""
