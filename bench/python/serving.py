"""The Python end of support/python.js. Each line in is [function, arguments]; each line out is its answer."""

import json
import os
import platform
import sys
from importlib.metadata import version
from statistics import median
from time import perf_counter


def since(began):
    """Milliseconds since a reading of perf_counter."""
    return 1000 * (perf_counter() - began)


def versions(*packages):
    return [f"Python {platform.python_version()}", *(f"{name} {version(name)}" for name in packages)]


def solver_functions(prepare):
    """`solve` and `time` for support/race.js. `prepare` returns the run, so that setting up is not timed."""

    def solve(key, tolerance):
        try:
            return prepare(tolerance, **key)().tolist()
        except RuntimeError:  # A solver may give up at a loose tolerance.
            return None

    def time(key, tolerance, milliseconds):
        run, times = prepare(tolerance, **key), []
        while sum(times) < milliseconds:
            began = perf_counter()
            run()
            times.append(since(began))
        return median(times)

    return solve, time


def serve(*functions):
    known = {function.__name__: function for function in (versions, *functions)}
    # Compiled solvers print their complaints, which must not get among the answers.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        name, arguments = json.loads(line)
        print(json.dumps(known[name](*arguments)), file=answers, flush=True)
