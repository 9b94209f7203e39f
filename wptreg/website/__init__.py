"""The rulebook as a static website. `pages` makes every file, `plugin` hands them to MkDocs, `publishing` runs it."""
