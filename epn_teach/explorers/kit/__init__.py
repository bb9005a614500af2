"""The parts that every explorer is built from.

An explorer builds its plots and marks once, defines one function that moves the marks and
returns a sentence, and hands these to `Explorer`:

>>> import numpy as np
>>> plot = Plot(Axis("x", 0, 1), Axis("y", 0, 1))
>>> curve = plot.line(palette.NEUTRAL)
>>> def draw(power):
...     x = np.linspace(0, 1, 50)
...     curve.set(x, x**power)
...     return f"Halfway along, the curve is at {decimal(0.5**power)}."
>>> explorer = Explorer(draw, {"power": slider("Power", 1, 5, value=2)}, [plot])
>>> explorer.controls["power"].value = 3
>>> explorer.readout
'Halfway along, the curve is at 0.125.'
"""

from epn_teach.explorers.kit import palette
from epn_teach.explorers.kit.axis import Axis
from epn_teach.explorers.kit.controls import choice, log_slider, play, select_slider, slider
from epn_teach.explorers.kit.explorer import Explorer, NoAnswer, SoFar
from epn_teach.explorers.kit.network import Canvas
from epn_teach.explorers.kit.palette import Style
from epn_teach.explorers.kit.plot import Plot
from epn_teach.explorers.kit.tree import tree_layout
from epn_teach.explorers.kit.words import count, decimal, literal, percent

__all__ = [
    "Axis",
    "Canvas",
    "Explorer",
    "NoAnswer",
    "Plot",
    "SoFar",
    "Style",
    "choice",
    "count",
    "decimal",
    "literal",
    "log_slider",
    "palette",
    "percent",
    "play",
    "select_slider",
    "slider",
    "tree_layout",
]
