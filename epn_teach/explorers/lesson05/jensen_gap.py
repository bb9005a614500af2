"""Jensen's inequality: why a recovery period that varies puts P below A."""

from functools import lru_cache

import numpy as np

import epn_teach as epn
from epn_teach.explorers.kit import Axis, Explorer, Plot, decimal, palette, percent, slider
from epn_teach.pgf import Poisson

LONGEST = 5
PERIODS = np.linspace(0, LONGEST, 81)
CURVE = 1 + 3 * np.linspace(0, 1, 16) ** 2


def _share_long(short: float, long: float) -> float:
    """The share of cases with the long period that makes the mean 1."""
    return (1 - short) / (long - short) if long > short else 0


def _predict(r0: float, short: float, long: float) -> tuple[float, float]:
    """P and A. Only rate × period matters, so the periods can stand as infectiousness."""
    share = _share_long(short, long)
    groups = [epn.Group("short", 1 - share, short), epn.Group("long", share, long)]
    prediction = epn.predict_percolation(epn.ProportionateMixing(groups, r0))
    return prediction.epidemic_probability, prediction.final_size


def jensen_gap() -> Explorer:
    """Drag a short and a long recovery period, and try to lift P above A."""
    left = Plot(
        Axis("The first case's recovery period r", 0, LONGEST),
        Axis("Chance of an epidemic", 0, 1),
        title="Drag the two periods",
        height=320,
    )
    right = Plot(
        Axis("R₀", 1, 4, ticks=range(1, 5)),
        Axis("P and A", 0, 1),
        title="Probability and final size",
        height=320,
    )
    forward, backward = palette.FORWARD.named("P"), palette.BACKWARD.named("A")
    two = palette.SERIES[0].named("The two periods")
    left.vline().set(1)
    left.text(palette.NEUTRAL, "start", offset=(5, 0)).set(1, 0.03, "mean")
    curve, chord = left.line(palette.NEUTRAL.named("1 − exp(−βrP)")), left.line(two, width=1.5)
    size, average = left.points(backward, radius=6), left.points(forward, radius=5)
    handles = left.handles(two, along="x")
    cursor = right.vline()
    curves = [right.line(style) for style in (forward, backward)]
    dots = [right.points(style, radius=5) for style in (forward, backward)]

    @lru_cache(maxsize=32)
    def sweep(short: float, long: float) -> np.ndarray:
        return np.transpose([_predict(r0, short, long) for r0 in CURVE])

    def draw(short: float, long: float, r0: float) -> str:
        probability, final_size = _predict(r0, short, long)
        ends = np.array([short, long])
        # A case with the period r has Poisson(R₀r) offspring, and needs one of them to take off.
        heights = np.array([Poisson(r0 * r).complement(probability) for r in (*ends, *PERIODS)])
        curve.set(PERIODS, heights[2:])
        for mark in chord, handles:
            mark.set(ends, heights[:2])
        average.set(1, probability)
        size.set(1, final_size)
        cursor.set(r0)
        for line, dot, values, now in zip(
            curves, dots, sweep(short, long), (probability, final_size), strict=True
        ):
            line.set(CURVE, values)
            dot.set(r0, now)
        who = (
            "To keep the mean at 1, every case must have a period of exactly 1"
            if 1 in (short, long)
            else f"To keep the mean at 1, {percent(_share_long(short, long))} of cases have the "
            "long period and the rest the short one"
        )
        return f"{who}. Then **P = {decimal(probability)}** and **A = {decimal(final_size)}**."

    controls = {
        "short": slider("Short period", 0, 1, 0.3, step=0.05),
        "long": slider("Long period", 1, LONGEST, 3, step=0.05),
        "r0": slider("R₀", 1.1, 4, 2, step=0.1),
    }

    def drag(_: None, index: int, x: float, y: float) -> None:
        controls[("short", "long")[index]].value = round(x * 20) / 20

    explorer = Explorer(draw, controls, [left, right])
    handles.on_drag(explorer.action(drag))
    return explorer
