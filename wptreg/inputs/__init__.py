"""Facts as people write them: single values, and the files that hold them."""
