"""Calls a function, or runs a command-line script."""
