"""The load cycles in a record, counted by the rainflow rule. What is left over at the end counts as half cycles."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from virya_cad.geometry.placement import Array


def rainflow(values: Array) -> tuple[Array, Array]:
    """The range of each cycle, and its count: 1, or 0.5."""
    cycles, open_ = list[tuple[float, float]](), list[float]()
    for value in _reversals(values).tolist():
        open_.append(value)
        while len(open_) > 2 and abs(value - open_[-2]) >= (before := abs(open_[-2] - open_[-3])):
            if len(open_) == 3:
                cycles.append((before, 0.5))
                del open_[0]
            else:
                cycles.append((before, 1.0))
                del open_[-3:-1]
    cycles += [(abs(second - first), 0.5) for first, second in pairwise(open_)]
    ranges, counts = np.array(cycles).reshape(-1, 2).T
    return ranges, counts


def _reversals(values: Array) -> Array:
    """The peaks and troughs, with the first value and the last."""
    changing = values[np.append(True, np.diff(values) != 0)]
    if len(changing) < 3:
        return np.asarray(changing)
    rises = np.diff(changing) > 0
    return np.asarray(changing[np.concatenate([[True], rises[1:] != rises[:-1], [True]])])
