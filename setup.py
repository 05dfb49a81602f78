"""Compile the kernels: every module that has a .pxd file of its own name beside it.

BROOKS_CHECKED=1 builds them with bounds checks, for tests and fuzzing. BROOKS_KERNELS_LATER=1
leaves them out of an editable install, for the Makefile, which builds them in place.
"""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("BROOKS_CHECKED") == "1"
GENERATED = "build/checked/c" if CHECKED else "build/c"
SOURCE = Path("src")
# Cython's memoryview support is compiled once, into this module, rather than into every kernel.
RUNTIME = "brooks._cython_runtime"
FLAGS = [] if sys.platform == "win32" else ["-O1" if CHECKED else "-O3", "-g0"]


def kernels() -> list[Extension]:
    headers = sorted(path for path in SOURCE.rglob("*.pxd") if path.stem != "machine")
    return [
        Extension(
            ".".join(header.relative_to(SOURCE).with_suffix("").parts),
            [header.with_suffix(".py").as_posix()],
            extra_compile_args=FLAGS,
        )
        for header in headers
    ]


def translated() -> list[Extension]:
    Path(GENERATED).mkdir(parents=True, exist_ok=True)
    runtime = Extension(RUNTIME, [f"{GENERATED}/_cython_runtime.c"], extra_compile_args=FLAGS)
    return cythonize(
        [*kernels(), runtime],
        nthreads=os.cpu_count() or 1,
        build_dir=GENERATED,
        include_path=[str(SOURCE)],
        shared_utility_qualified_name=RUNTIME,
        compiler_directives={
            "language_level": 3,
            "infer_types": True,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
            "show_performance_hints": not CHECKED,
        },
    )


if __name__ == "__main__":  # Cython's worker processes may import this file
    setup(
        ext_modules=[] if os.environ.get("BROOKS_KERNELS_LATER") == "1" else translated(),
        options={"build_ext": {"parallel": os.cpu_count()}},
    )
