"""Finds the tools of a script in its syntax tree. Nothing here imports or executes a script."""
