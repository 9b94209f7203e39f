"""Answers from a compiled rulebook. It knows conditions, tables and references, and no law."""
