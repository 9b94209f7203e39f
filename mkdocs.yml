# The pages are made from the rulebook by wptreg/website/, which also holds the settings shared with `wptreg site`.
site_name: wptreg
docs_dir: site/manual
# MkDocs wipes this folder, and its default is site/, our source.
site_dir: build
theme:
  name: null
  custom_dir: site/theme
plugins: []
hooks:
  - site/hooks.py
watch:
  - rules
  - site
