"""Where to work out a curve so that few points draw it true, and a slow model cannot stall it."""

from collections.abc import Callable, Sequence
from time import monotonic

import numpy as np

FIRST, MOST = 9, 70
TOLERANCE = 0.004  # of the vertical axis: under a pixel
PAUSE, PATIENCE = 0.08, 2  # seconds of work before it is shown, and before it is given up


class Curve:
    """`heights` at some of `places`, most where it bends. Call `refine` until it is `finished`.

    A height is an array, for several curves at once, and holds NaN where there is no answer.

    >>> curve = Curve(lambda x: np.array([2 * x]), range(1001))
    >>> curve.refine()
    >>> len(curve.heights), curve.finished
    (9, True)
    """

    def __init__(self, height: Callable[[float], np.ndarray], places: Sequence[float]):
        self._height, self._places, self._spent = height, places, 0.0
        last = len(places) - 1
        # The ends come first, and then ever finer, so that whatever is done in time spans the axis.
        shares = np.array([0, 8, 4, 2, 6, 1, 3, 5, 7]) / (FIRST - 1)
        waiting = [round(share * last) for share in shares] + ([*range(last)] if last < 24 else [])
        self._waiting = list(dict.fromkeys(waiting))
        self._found: dict[int, np.ndarray] = {}

    @property
    def heights(self) -> dict[float, np.ndarray]:
        return {self._places[k]: self._found[k] for k in sorted(self._found)}

    @property
    def given_up(self) -> bool:
        return bool(self._waiting) and self._spent >= PATIENCE

    @property
    def quick(self) -> bool:
        return self._spent < PAUSE

    @property
    def finished(self) -> bool:
        return not self._waiting or self.given_up

    def refine(self) -> None:
        pause, found = self._spent + PAUSE, self._found
        while not self.finished and (self._spent < pause or len(found) < FIRST):
            (index, *later), start = self._waiting, monotonic()
            found[index] = self._height(self._places[index])
            self._waiting = later or _in_doubt(self._places, found)[: MOST - len(found)]
            self._spent += monotonic() - start


def _in_doubt(places: Sequence[float], found: dict[int, np.ndarray]) -> list[int]:
    """The middle of each gap across which a straight line may stray from the curve."""
    known = np.array(sorted(found))
    if len(known) < 3:
        return []
    widths = np.diff([places[k] for k in known])
    y = np.array([found[k].ravel() for k in known])
    turns = np.nan_to_num(np.abs(np.diff(np.diff(y, axis=0) / widths[:, None], axis=0)))
    # A curve has a corner where it leaves zero, and at worst both of that gap's turns are the
    # corner. Elsewhere they are spread out, and the line strays a quarter as far.
    corners = (y[:-1] == 0) != (y[1:] == 0)
    flat = (y[:-1] == 0) & (y[1:] == 0)
    turns = np.pad(turns, ((1, 1), (0, 0)), mode="edge")
    shares = np.select([corners, flat], [1 / 4, 0], 1 / 16)
    strays = widths * ((turns[:-1] + turns[1:]) * shares).max(axis=1)
    missing = np.isnan(y).any(axis=1)
    doubtful = ((strays > TOLERANCE) | (missing[:-1] != missing[1:])) & (np.diff(known) > 1)
    return ((known[:-1] + known[1:]) // 2)[doubtful].tolist()
