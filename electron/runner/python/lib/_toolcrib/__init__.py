"""The part of Toolcrib that runs in Python. Scripts import `toolcrib`, and nothing from here."""
