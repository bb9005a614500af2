"""From a key press on a slider to the redrawn page, in Chromium."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .lessons import LESSONS, ROOT
from .report import Result, duration

sys.path.append(str(ROOT / "tests" / "browser"))
from lab import CHROMIUM, Lab
from small_notebooks import notebook_of

PRESSES = 8
BARE_SLIDER = """
import ipywidgets as widgets
slider, label = widgets.IntSlider(50), widgets.HTML()
slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
widgets.VBox([slider, label]).add_class("epn-explorer")
"""
OWN_NETWORK = """
import epn_teach as epn
from epn_teach import explorers
from scipy import stats
explorers.explore(lambda rate, k: epn.NetworkModel(stats.poisson(k), rate), rate=(0, 1), k=(2, 8))
"""

# Note the time of the next key press, and of the frames painted after the first and the last change
# to the figures or the sentence. The slider's own movement does not count.
WATCH = """root => {
    window.watcher?.disconnect();
    window.times = {pressed: 0, first: 0, painted: 0};
    const options = {capture: true, once: true};
    root.addEventListener('keydown', event => times.pressed = event.timeStamp, options);
    window.watcher = new MutationObserver(() => requestAnimationFrame(() => setTimeout(() => {
        times.painted = performance.now();
        times.first ||= times.painted;
    })));
    for (const part of root.querySelectorAll('.bqplot, .widget-html'))
        watcher.observe(part, {subtree: true, childList: true, attributes: true});
}"""


def run() -> Iterator[Result]:
    if not CHROMIUM:
        yield Result("Key press to redrawn page", "not measured: no Chromium on PATH", "2×", False)
        return
    with Lab() as lab, tempfile.TemporaryDirectory() as folder:
        bare = notebook_of(Path(folder) / "bare.ipynb", BARE_SLIDER)
        floor = statistics.median(next(iter(_delays(lab, str(bare), 8 * PRESSES).values())))
        delays = {k: v for path in LESSONS for k, v in _delays(lab, path.name[:2], PRESSES).items()}
        own = str(notebook_of(Path(folder) / "own.ipynb", OWN_NETWORK))
        first, last = (_delays(lab, own, PRESSES, until) for until in ("first", "painted"))

    typical = statistics.median(delay for each in delays.values() for delay in each)
    worst, where = max((statistics.median(each), name) for name, each in delays.items())
    yield Result("Key press to redrawn page: a slider that only sets a label", duration(floor))
    work = f"Median over the {len(delays)} sliders of the course"
    yield Result(work, f"{duration(typical)} ({typical / floor:.1f}×)", "2×", typical <= 2 * floor)
    measured = f"{duration(worst)} ({worst / floor:.1f}×; {where})"
    yield Result("The slowest slider", measured, "3×", worst <= 3 * floor)
    worst, where = max((_unseen(each), name) for name, each in delays.items())
    work = "The same, counting only moves to new values"
    yield Result(work, f"{duration(worst)} ({worst / floor:.1f}×; {where})")
    seven = next(each for name, each in delays.items() if name.startswith("lesson 07, explorer 1"))
    yield Result("To new values: λ in lesson 07's three answers", duration(_unseen(seven)))
    for name, which in zip(first, ("x axis", "other slider"), strict=True):
        drawn, done = (duration(_unseen(times[name])) for times in (first, last))
        work = f"To new values: `explore` on a random network, {which}"
        yield Result(work, f"{drawn} (all runs in by {done})")


def _unseen(delays: list[float]) -> float:
    """The median on the way up. On the way down, an explorer may remember its answers."""
    return statistics.median(delays[: PRESSES // 2])


def _delays(
    lab: Any, notebook: str, presses: int, until: str = "painted"
) -> dict[str, list[float]]:
    """Seconds for each press that changed the page, by slider. Half go up, and half down."""
    delays: dict[str, list[float]] = {}
    with lab.open(notebook) as lesson:
        lesson.run_all()
        for number, explorer in enumerate(lesson.explorers(), start=1):
            explorer.root.scroll_into_view_if_needed()
            for index in range(explorer.sliders.count()):
                label = explorer.sliders.nth(index).locator("label").inner_text()
                for press in range(presses):
                    explorer.root.evaluate(WATCH)
                    explorer.slide(index, "ArrowRight" if press < presses / 2 else "ArrowLeft")
                    times = lesson.page.evaluate("window.times")
                    if times["painted"]:
                        name = f"lesson {notebook}, explorer {number}, {label}"
                        delay = (times[until] - times["pressed"]) / 1000
                        delays.setdefault(name, []).append(delay)
    return delays
