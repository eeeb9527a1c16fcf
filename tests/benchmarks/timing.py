"""Timing a call, and summing up several seeds."""

import time
from statistics import median


def timed(function, *arguments, **keywords):
    began = time.perf_counter()
    result = function(*arguments, **keywords)
    return result, time.perf_counter() - began


def median_and_worst(values):
    return f"{median(values):g} / {max(values):g}"
