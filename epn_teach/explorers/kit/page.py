"""What an explorer needs of the web page and ipywidgets does not give. page.js does the work.

It names the figures and controls for screen readers, announces the sentence, and passes keys on.
With messages.js it also carries a whole redraw in one message, which speed.js draws quickly.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib.resources import files
from typing import Any

import anywidget
import traitlets
from ipywidgets import Widget
from ipywidgets.widgets.widget import _remove_buffers

from epn_teach.explorers.kit.keyboard import Cursor
from epn_teach.explorers.kit.plot import Plot


class Page(anywidget.AnyWidget):
    """An unseen child of an explorer, with a keyboard cursor for each of its plots."""

    _esm = "\n".join(
        files(__package__).joinpath(name).read_text("utf-8")
        for name in ("messages.js", "speed.js", "page.js")
    )
    figures = traitlets.List(traitlets.Dict()).tag(sync=True)

    def __init__(self, plots: Sequence[Plot]):
        super().__init__()
        self._plots = plots
        self.cursors = [Cursor(plot) for plot in plots]
        self.add_class("epn-page")
        self.listening = False
        self._turn = 0
        self._next: Callable[[], None] = lambda: None
        self.on_msg(self._received)

    @contextmanager
    def together(self, widgets: Sequence[Widget]) -> Iterator[None]:
        """Hold back the changes to these widgets, and then send them at once.

        They go as one message if the page has said that it is listening, and else as one each.
        """
        self._turn += 1
        with ExitStack() as held:
            for widget in widgets:
                held.enter_context(widget.hold_sync())
            try:
                yield
            finally:
                if self.listening:
                    self._send_changes(widgets)

    def when_shown(self, callback: Callable[[], None], pause: float = 0) -> None:
        """Call back once the page has opened, or `pause` seconds after it takes the changes so far.

        Further changes cancel the call.
        """
        self._turn, self._next = self._turn + 1, callback
        self.send({"turn": self._turn, "pause": pause})

    def describe(self) -> None:
        """Bring the text alternatives up to date."""
        self.figures = [
            {"id": plot.figure._model_id, "text": plot.description, "keys": cursor.keys}
            for plot, cursor in zip(self._plots, self.cursors, strict=True)
        ]

    def _send_changes(self, widgets: Sequence[Widget]) -> None:
        updates, all_buffers = [], []
        for widget in widgets:
            # One that is being dragged must keep its own account of what the browser has.
            if widget._states_to_send and not widget._property_lock:
                state, paths, buffers = _remove_buffers(widget.get_state(widget._states_to_send))
                data = {"method": "update", "state": state, "buffer_paths": paths}
                updates.append({"id": widget.model_id, "data": data})
                all_buffers += buffers
                widget._states_to_send.clear()
        if updates:
            self.send({"updates": updates}, all_buffers)

    def _received(self, _: Any, message: dict[str, Any], buffers: Any) -> None:
        if "key" in message:
            self._pressed(message)
        elif message.get("turn", self._turn) == self._turn:  # Two windows would both answer.
            self.listening = True
            self._next()

    def _pressed(self, message: dict[str, Any]) -> None:
        plot, cursor = self._plots[message["figure"]], self.cursors[message["figure"]]
        cursor.press(message["key"], message["shift"])
        reply: dict[str, Any] = {"figure": message["figure"]}
        if target := cursor.target:
            x, y = plot.frame.x.fraction(target.x), plot.frame.y.fraction(target.y)
            reply |= {"x": float(x), "y": float(y), "margin": plot.figure.fig_margin}
            reply["words"] = cursor.words(target)
        self.send(reply)
