"""Independent answers, from the papers' own formulas. Nothing here imports retrohazard."""

import mpmath as mp
import numpy as np


def bartholomew_above(rate, n, theta_hat, duration):
    """P(estimated mean > theta_hat) from the alternating sum, no failures included.

    It runs at mpmath's current precision. The sum loses up to n log10(3) digits.
    """
    mu, x = mp.mpf(rate) * duration, mp.mpf(theta_hat) / duration
    q, below = mp.exp(-mu), mp.mpf(0)
    for k in range(1, n + 1):
        for i in range(k + 1):
            u = (k * x - (n - k + i)) * mu
            if u <= 0:
                break
            weight = mp.binomial(n, k) * mp.binomial(k, i) * q ** (n - k + i)
            below += (-1) ** i * weight * mp.gammainc(k, 0, u, regularized=True)
    return 1 - below


def bartholomew_root(n, theta_hat, duration, above, start, conditional=False):
    """The rate at which that chance is `above`, by the secant method from `start`."""
    with mp.workdps(30 + n // 2):

        def excess(rate):
            none = mp.exp(-n * rate * duration) if conditional else 0
            return (bartholomew_above(rate, n, theta_hat, duration) - none) / (1 - none) - above

        return float(mp.findroot(excess, (start, start * 1.001), tol=1e-13, verify=False))


def lomax_log_likelihood(shape, scale, failures, censored):
    everyone = np.concatenate([failures, censored])
    rates = shape / (scale + np.asarray(failures))
    return np.log(rates).sum() - shape * np.log1p(everyone / scale).sum()


def linear_log_likelihood(a, b, failures, censored=()):
    everyone = np.concatenate([failures, censored])
    with np.errstate(divide="ignore"):
        return np.log(a + 2 * b * np.asarray(failures)).sum() - np.sum(
            everyone * (a + b * everyone)
        )


def power_decay_log_likelihood(rate, alpha, power, failures, censored):
    """Smiriga's section 4, with power = 1 + beta."""
    x, beta = np.log1p(alpha * np.concatenate([failures, censored])), power - 1 or 1e-300
    exposure = -np.expm1(-beta * x).sum() / (alpha * beta)
    return len(failures) * np.log(rate) - power * x[: len(failures)].sum() - rate * exposure
