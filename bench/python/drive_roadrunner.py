"""Runs the SBML of muscle-metabolism in libRoadRunner."""

from time import perf_counter

import numpy as np
import roadrunner
from serving import serve, since, solver_functions


class Muscle:
    def load(self, sbml, times, selections):
        """Returns the time taken to read and compile the model."""
        began = perf_counter()
        self.runner = roadrunner.RoadRunner(sbml)
        elapsed = since(began)
        self.runner.timeCourseSelections = selections
        self.times = times
        self.given = {key: self.runner[key] for key in ("ischemiaDuration", "ischemicFlow", "bloodFlow")}
        return elapsed

    def prepare(self, tolerance, floor, restarts):
        runner, given = self.runner, self.given
        runner.resetAll()
        runner.integrator.stiff = True
        runner.integrator.relative_tolerance = tolerance
        runner.integrator.absolute_tolerance = tolerance * floor
        jump = self.times.index(given["ischemiaDuration"])

        def whole():
            runner.reset()
            return runner.simulate(times=self.times).T

        def phase(flow, times):
            runner.model["ischemicFlow"] = flow
            return runner.simulate(times=times)

        def in_two_phases():
            """Spares the solver the jump in flow, as we spare ours."""
            runner.reset()
            runner.model["ischemiaDuration"] = 1e9
            ischemia = phase(given["ischemicFlow"], self.times[: jump + 1])
            recovery = phase(given["bloodFlow"], self.times[jump:])
            return np.concatenate((ischemia, np.asarray(recovery)[1:])).T

        return in_two_phases if restarts else whole


muscle = Muscle()
serve(muscle.load, *solver_functions(muscle.prepare))
