"""Checks of arguments. Each error names the argument, its value and the fix."""

import math
import reprlib
import sys
from collections.abc import Collection
from numbers import Real
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ._display import Tabular

Seed = int | np.random.Generator | np.random.SeedSequence | None


def shown(value: object) -> str:
    """A value as an error message quotes it: short, and without NumPy's wrapping."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if hasattr(value, "dist") and hasattr(value, "rvs"):
        return f"the distribution {getattr(value.dist, 'name', '')}"
    if hasattr(value, "iccdf") and not isinstance(value, type):
        return f"the distribution {' '.join(str(value).split())}"
    if isinstance(value, Tabular) or hasattr(value, "iloc"):
        return f"a {type(value).__name__.lstrip('_')}"
    brief = reprlib.Repr()
    brief.maxstring = brief.maxother = 60
    return brief.repr(value)


def number(name: str, value: Any, low: float = 0, high: float = math.inf) -> float:
    """A finite number from `low` to `high`."""
    if isinstance(value, np.ndarray | np.generic) and value.ndim == 0:
        value = value.item()
    wanted = f"of {low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} is {shown(value)}. Give a single number {wanted}.")
    if not low <= cast(float, value) <= min(high, sys.float_info.max):
        raise ValueError(f"{name} is {shown(value)}. Give a finite number {wanted}.")
    return float(value)


def positive(name: str, value: Any) -> float:
    """A finite number above zero."""
    if isinstance(value, Real) and float(value) <= 0:
        raise ValueError(f"{name} is {shown(value)}. Give a number above 0.")
    return number(name, value)


def whole(name: str, value: Any, low: int, high: int) -> int:
    """A whole number from `low` to `high`. A float such as 1e4 will do."""
    message = f"{name} is {shown(value)}. Give a whole number from {low:,} to {high:,}."
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(message)
    if value < low or not value <= high or float(value) % 1:
        raise ValueError(message)
    return int(float(value))


def confidence_level(value: Any) -> float:
    """A probability strictly between 0 and 1."""
    if isinstance(value, Real) and not 0 < float(value) < 1:
        raise ValueError(
            f"confidence_level is {shown(value)}. Give a number between 0 and 1, such as 0.95."
        )
    return number("confidence_level", value, 0, 1)


def choice(name: str, value: Any, options: Collection[str]) -> str:
    """One of a few names."""
    if not (isinstance(value, str) and value in options):
        listed = ", ".join(map(repr, options))
        raise ValueError(f"{name} is {shown(value)}. Choose one of: {listed}.")
    return value


def mapping(value: Any, name: str = "The argument") -> dict[Any, Any] | None:
    """A new dict if `value` has keys, as a pandas Series does too; otherwise None."""
    if not hasattr(value, "items"):
        return None
    if hasattr(value, "columns"):
        raise TypeError(f"{name} is a DataFrame. Give one of its columns, indexed by its labels.")
    for labels in getattr(value, "axes", ()):
        distinct(name, labels)
    return dict(value.items())


def distinct(name: str, labels: Any) -> None:
    """Refuse a pandas index in which a label does not pick out one entry."""
    if not labels.is_unique:
        twice = shown(labels[labels.duplicated()][0])
        raise ValueError(f"{name} has the label {twice} more than once. Give each label one entry.")


def aligned(**arguments: Any) -> list[Any]:
    """The values of arguments that go together, with any pandas objects in one order of labels."""
    labelled = {name: value for name, value in arguments.items() if hasattr(value, "reindex")}
    for name, value in list(labelled.items())[1:]:
        first, axes = next((key, other.axes) for key, other in labelled.items())
        for axis, (wanted, labels) in enumerate(zip(axes, value.axes, strict=False)):
            if labels.equals(wanted):
                continue
            if not (wanted.is_unique and labels.is_unique and set(wanted) == set(labels)):
                raise ValueError(
                    f"{first} has the labels {shown(list(wanted))}, but {name} has "
                    f"{shown(list(labels))}. Give both the same, or use .to_numpy() to go by order."
                )
            arguments[name] = arguments[name].reindex(wanted, axis=axis)
    return list(arguments.values())


def unlabelled(labels: Any) -> bool:
    """Whether a pandas index is just the 0, 1, 2, ... that it has when nobody gives it one."""
    return labels.name is None and labels.tolist() == list(range(len(labels)))


def is_tally(value: Any) -> bool:
    """Whether this is a Series that seems to say how often each number in its index occurs.

    `value_counts()` and `groupby(...).size()` make them, and so does a dict of probabilities.
    """
    if not hasattr(value, "iloc") or value.ndim != 1:
        return False
    index, kind = value.index, value.dtype.kind
    if value.name in ("count", "proportion") and not unlabelled(index):
        return True
    if index.dtype.kind not in "iuf" or kind not in "iuf" or unlabelled(index):
        return False
    sizes = value.name is None and index.name is not None and kind != "f"
    return bool(sizes or abs(value.sum() - 1) < 1e-6)


def square(name: str, frame: Any) -> Any:
    """A DataFrame with its columns put in the order of its rows, which have the same labels.

    If only its rows or only its columns have labels, those serve for both.
    """
    rows, columns = frame.axes
    distinct(name, rows)
    distinct(name, columns)
    if set(rows) == set(columns):
        return frame.loc[:, list(rows)]
    if len(rows) == len(columns):
        for bare, labels in (rows, columns), (columns, rows):
            if unlabelled(bare) and not set(bare) & set(labels):
                return frame.set_axis(labels, axis=0).set_axis(labels, axis=1)
    raise ValueError(
        f"{name} has the rows {shown(list(rows))} but the columns {shown(list(columns))}. "
        "Give both the same labels."
    )


def unmasked(name: str, values: Any) -> None:
    """Refuse a masked array with gaps, since NumPy would read what lies under the mask."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries. Fill them in, or leave them out.")


def numbers(name: str, values: Any) -> NDArray[np.float64]:
    """A flat, non-empty sequence of finite numbers, none negative, as a new array."""
    advice = "Give a flat list of one or more numbers."
    if getattr(getattr(values, "dtype", None), "kind", None) in ("m", "M"):
        raise TypeError(f"{name} holds dates or time spans. Give plain numbers, such as days.")
    unmasked(name, values)
    try:
        array = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise TypeError(f"{name} is {shown(values)}. {advice}") from None
    if array.ndim != 1 or array.size == 0:
        raise ValueError(f"{name} is {shown(values)}. {advice}")
    bad = ~(np.isfinite(array) & (array >= 0))
    if bad.any():
        raise ValueError(f"{name} holds {array[bad][0]:g}. Use finite numbers of 0 or more.")
    return array


def probabilities(name: str, values: Any) -> NDArray[np.float64]:
    """Numbers that sum to 1, rid of their rounding error."""
    array = numbers(name, values)
    total = array.sum()
    if abs(total - 1) > 1e-6:
        raise ValueError(
            f"{name}: {shown(array)} sum to {total:.7g}, not 1. "
            "Change them, or divide each by their sum."
        )
    return array / total


def generator(rng: Any) -> np.random.Generator:
    """The random generator that `rng` stands for."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"rng is {shown(rng)}. Give a whole number of 0 or more as a seed, "
            "a numpy.random.Generator, or None."
        ) from None
