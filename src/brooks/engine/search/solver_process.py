"""The program that runs the solvers. It answers each pickled request on standard input.

It is started by its path and imports nothing of the package, so that it starts quickly.
"""

import os
import pickle
import sys
from typing import Any, BinaryIO

# Whatever comes before this line was printed by the interpreter's start-up files.
READY = b"\0the solver is ready\0\n"


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    # From here on, what is printed or is still in a buffer cannot get among the answers.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    answers.write(READY)
    answers.flush()
    sys.path[:] = pickle.load(requests)
    solver: Any = None
    while True:
        request, *arguments = pickle.load(requests)
        answer: Any = None
        if request == "reset":
            from pysat.solvers import Cadical195

            if solver is not None:
                solver.delete()
            solver = Cadical195(with_proof=arguments[0])
        elif request == "add":
            width, data = arguments
            literals = iter(memoryview(data).cast("i").tolist())
            for clause in zip(*[literals] * width, strict=True):
                solver.add_clause(clause)
        elif request == "proof":
            answer = "\n".join([*solver.get_proof(), ""]).encode()
        elif request == "weigh":
            answer = _weigh(*arguments)
        else:
            solver.conf_budget(*arguments)
            verdict = solver.solve_limited()
            answer = verdict, solver.get_model() if verdict else [], solver.accum_stats()
        pickle.dump(answer, answers)
        answers.flush()


def _weigh(sets: Any) -> Any:
    """All zero if HiGHS fails."""
    import numpy as np
    from scipy.optimize import linprog

    height, width = sets.shape
    found = linprog(-np.ones(width), sets, np.ones(height), bounds=(0, 1), method="highs-ipm")
    return found.x if found.success else np.zeros(width)


if __name__ == "__main__":
    serve(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
