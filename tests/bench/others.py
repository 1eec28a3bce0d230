"""The two fits in lifelines and SurPyval, which are not dependencies.

Neither has these distributions, so each is given the cumulative hazard and a good start.
"""

import numpy as np

from . import jobs


def _lifelines(cumulative_hazard, start, failures, censored):
    from lifelines.fitters import ParametricUnivariateFitter

    class Fitter(ParametricUnivariateFitter):
        _fitted_parameter_names = ("p", "q")
        _bounds = ((0, None), (0, None))

        def _cumulative_hazard(self, parameters, t):
            return cumulative_hazard(t, *parameters)

    times = np.concatenate([failures, censored])
    failed = np.arange(times.size) < len(failures)
    fitter = Fitter()
    return lambda: fitter.fit(times, failed, initial_point=np.array(start))._fitted_parameters_


def _surpyval(cumulative_hazard, start, failures, censored):
    from surpyval import CustomDistribution

    model = CustomDistribution(
        "custom",
        lambda x, *params: cumulative_hazard(x, *params),
        ["u", "v"],
        ((0, None), (0, None)),
        (0, np.inf),
    )
    times = np.concatenate([failures, censored])
    flags = (np.arange(times.size) >= len(failures)).astype(int)
    return lambda: model.fit(times, flags, init=start).params


PACKAGES = {"lifelines": _lifelines, "surpyval": _surpyval}


def lomax(package, n):
    from autograd import numpy as anp

    def cumulative_hazard(t, shape, scale):
        return shape * anp.log1p(t / scale)

    theirs = PACKAGES[package](cumulative_hazard, [1.0, 50.0], *jobs.lomax_data(n))
    return jobs.lomax(n)[0], theirs, jobs.close(1e-2)


def linear(package, n):
    def cumulative_hazard(t, a, b):
        return a * t + b * t * t

    theirs = PACKAGES[package](cumulative_hazard, [0.05, 0.003], jobs.linear_data(n), [])
    return jobs.linear(n)[0], theirs, jobs.close(1e-2)
