"""What the app starts: `_start.py read` lists scripts, and `_start.py run` runs one."""

import os
import sys

if __name__ == "__main__":
    # Neither an isolated nor an embedded Python puts a script's own folder on the path.
    library = os.path.dirname(os.path.abspath(__file__))
    if library not in sys.path:
        sys.path.insert(0, library)

    if sys.argv[1] == "read":
        from _toolcrib.read.script import serve
    else:
        from _toolcrib.run.requests import serve
    serve()
