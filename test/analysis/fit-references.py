"""Writes fit-references.json: SciPy's fits of the dissociation curve to Severinghaus's values.

The curve is written out here, so the references owe nothing to our model or our search.
Run: python test/analysis/fit-references.py > test/analysis/fit-references.json
"""

import json

import numpy as np
from scipy import optimize, stats

po2 = np.array([4, 10, 16, 20, 26, 30, 36, 40, 50, 60, 80, 100], float)
percent = np.array([2.56, 9.58, 21.40, 32.12, 48.27, 57.54, 68.63, 74.69, 85.08, 90.85, 95.84, 97.49])
errors = np.array([1, 2, 3, 4, 5, 5, 4, 4, 3, 2, 1, 1]) / 10
defaults = {"p50Standard": 26.8, "hillAlpha": 2.82, "hillBeta": 1.2, "hillGamma": 29.25}


def saturation(po2, p50Standard, hillAlpha, hillBeta, hillGamma):
    odds = (po2 / p50Standard) ** (hillAlpha - hillBeta * 10 ** (-po2 / hillGamma))
    return odds / (1 + odds)


def reference(keys, sigma=None):
    values, covariance = optimize.curve_fit(
        lambda x, *trial: saturation(x, **{**defaults, **dict(zip(keys, trial))}),
        po2, percent / 100, [defaults[key] for key in keys], sigma,
        method="trf", jac="3-point", xtol=1e-15, ftol=1e-15, gtol=1e-15,
    )
    errors = np.sqrt(np.diag(covariance))
    t = stats.t.ppf(0.975, len(po2) - len(keys))
    return {
        "weighted": sigma is not None,
        "estimates": {
            key: {"value": value, "standardError": error, "lower": value - t * error, "upper": value + t * error}
            for key, value, error in zip(keys, values, errors)
        },
        "correlation": (covariance / np.outer(errors, errors)).tolist(),
    }


three = ["p50Standard", "hillAlpha", "hillBeta"]
fits = [reference(three[:1]), reference(three), reference(three, errors / 100)]
print(json.dumps({"po2": po2.tolist(), "percent": percent.tolist(), "errors": errors.tolist(), "fits": fits}))
