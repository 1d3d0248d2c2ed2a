"""Estimates with 95% confidence intervals, from independent samples along the first axis."""

from typing import NamedTuple

import numpy as np

from ferrydesk_dial_a_ride.engine.layout import Floats

_STUDENT = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262)


class Estimate(NamedTuple):
    """NaN stands for a figure that cannot be given."""

    mean: Floats
    margin: Floats
    """Half the width of the interval."""


def student(freedom: int) -> float:
    """The 97.5% point of Student's t: tabulated, then by its expansion in powers of 1 / freedom."""
    if freedom <= len(_STUDENT):
        return _STUDENT[freedom - 1]
    return 1.959964 + 2.372272 / freedom + 2.8225 / freedom**2 + 2.5558 / freedom**3


def _linear(top: Floats, bottom: Floats) -> tuple[Floats, Floats]:
    """The ratio of the sums, and each sample's share in its error by the delta method."""
    with np.errstate(divide="ignore", invalid="ignore"):
        mean = top.sum(axis=0) / bottom.sum(axis=0)
        return mean, (top - mean * bottom) / bottom.mean(axis=0)


def _margin(errors: Floats) -> Floats:
    if len(errors) < 2:
        return np.full(errors.shape[1:], np.nan)
    return student(len(errors) - 1) * errors.std(axis=0, ddof=1) / np.sqrt(len(errors))


def ratio(top: Floats, bottom: Floats) -> Estimate:
    mean, errors = _linear(top, bottom)
    # One sample with anything in it shows no spread, which is not the same as certainty.
    return Estimate(mean, np.where(np.count_nonzero(bottom, axis=0) > 1, _margin(errors), np.nan))


def difference(first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> Estimate:
    """The first ratio less the second, where both were measured on the same requests."""
    (mean, errors), (other_mean, other_errors) = _linear(*first), _linear(*second)
    return Estimate(mean - other_mean, _margin(errors - other_errors))
