"""Mutation testing of the rule files. site/manual/mutation.md explains it."""
