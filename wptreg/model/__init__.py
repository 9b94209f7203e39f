"""The rulebook as frozen data. Nothing here parses or evaluates rules."""
