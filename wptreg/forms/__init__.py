"""Application forms: `template` reads one from the rules, `filling` fills it, and `layout` sets it in pages."""
