"""While a learner looks at one step of a slider, the next is worked out."""

import pytest

from epn_teach.explorers.kit import Axis, Explorer, Plot, choice, select_slider, slider


class OnAPage:
    """An explorer that notes what it is asked to work out, and a stand-in for the browser."""

    def __init__(self, control):
        self.control, self.prepared, self.turns = control, [], []
        plot = Plot(Axis("x", 0, 1), Axis("y", 0, 1))
        self.explorer = Explorer(
            lambda a, seed: "", {"a": control}, [plot], seed=7, ahead=self.note
        )
        self.explorer._page.send = lambda message, *_: self.turns.append(message)
        self.explorer._page._received(None, {"listening": True}, [])

    def note(self, a, seed):
        self.prepared.append((a, seed))
        raise ValueError("This must wait until the learner goes there.")

    def after(self, *values):
        for value in values:
            self.control.value = value
        assert self.prepared == []
        for message in self.turns:
            if "turn" in message:
                self.explorer._page._received(None, message, [])
        assert self.explorer.error == ""
        return self.prepared


@pytest.mark.parametrize(
    ("moves", "prepared"),
    [
        ([0.6], [(0.7, 7)]),
        ([0.4, 0.1 + 0.2], [(0.2, 7)]),
        ([0.6, 0.5], [(0.4, 7)]),
        ([0.2, 0.1], [(0, 7)]),
        ([0.9, 1], []),  # The slider ends here.
        ([0.8], []),  # A jump says nothing of the next move.
        ([0.6, 0.9], []),  # A move that was waiting goes first, and cancels the work.
    ],
)
def test_only_a_step_is_followed_up(moves, prepared):
    assert OnAPage(slider("a", 0, 1, 0.5, 0.1)).after(*moves) == prepared


def test_a_slider_over_a_list_goes_on_to_its_next_value():
    assert OnAPage(select_slider("a", [1, 10, 50], 1)).after(10) == [(50, 7)]
    assert OnAPage(select_slider("a", [1, 10, 50], 10)).after(1) == []
    assert OnAPage(choice("a", [1, 10, 50])).after(10) == []


def test_reset_does_no_work_ahead():
    page = OnAPage(slider("a", 0, 9, 5))
    page.control.value = 6
    page.explorer.reset()
    assert page.after() == []
