"""Formulas are cut only where both sides still make sense."""

import pytest

from book.formulas import parts, with_stops


def test_formulas_side_by_side_come_apart():
    latex = r"a \rightarrow \{b, \qquad\text{and}\qquad c = \left(d\right)"
    assert parts(latex) == [r"a \rightarrow \{b,", r"\text{and}", r"c = \left(d\right)"]


@pytest.mark.parametrize(
    "latex", [r"\frac{a \qquad b}{c}", r"\left(a \qquad b\right)", r"\begin{x}a \qquad b\end{x}"]
)
def test_a_space_inside_something_is_left(latex):
    assert parts(latex) == [latex]


def test_punctuation_stays_with_its_formula():
    x = r'<span class="math notranslate">\(x\)</span>'
    assert with_stops(f"{x} or {x}), then") == f'{x} or <span class="with-stop">{x}),</span> then'
