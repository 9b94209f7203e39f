"""Screening a list of products: one result row for each."""
