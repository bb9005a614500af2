"""The ways from a page of the book to the live lesson."""

from collections.abc import Iterable
from functools import cache
from html import escape

from epn_teach.launch.binder import binder_link, remote_url
from epn_teach.launch.errors import LaunchError


@cache
def _remote() -> str:
    try:
        return remote_url()
    except LaunchError:
        return ""


def _on_binder(notebook: str) -> str:
    """The address that runs a lesson, or nothing if the repository has no public address."""
    try:
        return binder_link(_remote(), f"lessons/{notebook}")
    except LaunchError:
        return ""


def binder_button(notebook: str, label: str = "Run it on Binder") -> str:
    address = _on_binder(notebook)
    return address and f'<a class="button" href="{escape(address)}">{label}</a>'


def source() -> str:
    """Where a reader of the printed book finds the notebooks."""
    address = _on_binder("00-start-here.ipynb")
    here = "The notebooks are in the epn-teach repository, where “make lab” opens them."
    return f"{here} They also run in a browser, at {address}" if address else here


def how_to_run(notebook: str, data: Iterable[str] = ()) -> str:
    """The note at the top of a lesson. `data` names the files that it reads."""
    downloads = {notebook: "Download the notebook"} | {name: f"Download {name}" for name in data}
    buttons = [
        binder_button(notebook),
        '<a class="button" href="../docs/install.html">Run it on your computer</a>',
        *(
            f'<a class="button" href="../notebooks/{name}" download>{label}</a>'
            for name, label in downloads.items()
        ),
    ]
    return (
        '<div class="how-to-run"><p>This page is a notebook that has been run for you. Where it '
        "says to drag, click or type, you can do so in the live notebook. Here, make your guess "
        "and then unfold the answer. An exercise has no cell to type in, and its hints and "
        "solution are folded under it. Tap a figure to enlarge it. "
        '<span class="on-a-phone">Panels that the text calls left and right are stacked here, '
        "left on top.</span></p>"
        f"<p>{' '.join(buttons)}</p></div>"
    )
