"""The program that runs CaDiCaL. It takes pickled requests on standard input, and answers each.

It is started by its path and imports nothing of the package, so that it starts quickly.
"""

import pickle
import sys
from typing import Any


def serve() -> None:
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.path[:] = pickle.load(requests)
    from pysat.solvers import Cadical195

    solver: Any = None
    while True:
        request, *arguments = pickle.load(requests)
        answer = None
        if request == "reset":
            if solver is not None:
                solver.delete()
            solver = Cadical195()
        elif request == "add":
            width, data = arguments
            literals = iter(memoryview(data).cast("i").tolist())
            for clause in zip(*[literals] * width, strict=True):
                solver.add_clause(clause)
        else:
            solver.conf_budget(*arguments)
            verdict = solver.solve_limited()
            answer = verdict, solver.get_model() if verdict else [], solver.accum_stats()
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    serve()
