"""Run the named suites, or with none, list them."""

import os
import platform
import sys
from importlib import import_module

SUITES = [
    "held",
    "theorem",
    "reading",
    "default",
    "scale",
    "search",
    "problems",
    "derivatives",
    "maps",
    "meshes",
    "paulis",
    "cluster",
    "exhaustive",
]


def main(names):
    if not names or not set(names) <= set(SUITES):
        print("usage: python -m benchmarks SUITE ...\n")
        for name in SUITES:
            print(f"  {name:12}{import_module(f'benchmarks.{name}').__doc__.splitlines()[0]}")
        sys.exit(2)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in names:
        import_module(f"benchmarks.{name}").main()


if __name__ == "__main__":
    main(sys.argv[1:])
