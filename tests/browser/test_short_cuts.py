"""`speed.js` draws what bqplot would. Outside an explorer, the same figure is left to bqplot."""

import re

import pytest

from small_notebooks import notebook_of

CELLS = (
    "from epn_teach import explorers\n(bowtie := explorers.bowtie())",
    "bowtie.plots[0].figure",
    """
from math import nan
from epn_teach.explorers.kit import Canvas, Explorer, palette, slider
canvas = Canvas(300, 100)
line = canvas.line(palette.INK)
def draw(y):
    line.set([0, 0.2, 0.4, 0.6, 0.8, 1], [y, nan, y, 1 / 3, nan, y])
    return "Two lone points"
Explorer(draw, {"y": slider("y", 0, 1, 0.5, step=0.1)}, [canvas])
""",
    "canvas.figure",
)
SHAPES = """figure => [...figure.querySelectorAll('path.line, .object_grp, .element')].map(node => [
    node.getAttribute('d') ?? node.getAttribute('transform') ?? '',
    node.matches('.element') ? node.textContent : '',
    ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'opacity', 'font-size']
        .map(name => getComputedStyle(node).getPropertyValue(name)).join(' '),
])"""
NUMBER = r"-?\d+\.?\d*(?:e-?\d+)?"


def test_an_explorer_shows_what_bqplot_would(lab, tmp_path):
    with lab.tab(notebook_of(tmp_path / "twice.ipynb", *CELLS)) as lesson:
        lesson.run_all()
        bowtie, lone = lesson.explorers()
        figures = lesson.page.locator(".bqplot.figure")

        def strokes_once_compared(first):
            ours, usual = (figures.nth(k).evaluate(SHAPES) for k in (first, first + 1))
            assert [shape[1:] for shape in ours] == [shape[1:] for shape in usual]
            ours, usual = (" ".join(shape[0] for shape in shapes) for shapes in (ours, usual))
            assert re.findall("[A-Z]", ours) == re.findall("[A-Z]", usual)
            rounded, exact = ([*map(float, re.findall(NUMBER, text))] for text in (ours, usual))
            assert rounded == pytest.approx(exact, abs=0.0051)
            assert rounded != exact, "The short cuts are not in use."
            return "".join(re.findall("[A-Z]", ours))

        for key in "ArrowRight", "Home", "End":
            bowtie.slide(0, key)
            strokes_once_compared(0)
        bowtie.click(bowtie.root.locator(".dot[style*='stroke: transparent']").nth(5))
        assert bowtie.readout().startswith("Person")
        strokes_once_compared(0)
        lone.slide(0, "ArrowRight")
        assert strokes_once_compared(2) == "MZMLMZ"
        assert lesson.problems() == []
