"""Conditions as decision diagrams, which decide them exactly whichever facts are missing."""
