"""accepts.py json|toml: Python's own parser, for `lpeg-verify fuzz --persistent`."""

import json
import sys
import tomllib

for line in sys.stdin:
    try:
        (json.loads if sys.argv[1] == "json" else tomllib.loads)(json.loads(line))
        print("accept", flush=True)
    except ValueError:
        print("reject", flush=True)
