"""A backend for matplotlib, with which `plt.show()` adds the open figures to the run's outputs."""

from __future__ import annotations

import sys

from matplotlib.backends.backend_agg import FigureCanvasAgg as FigureCanvas  # noqa: F401

from .. import channel
from .pictures import png_of
from .results import encode


def show(*_: object, **__: object) -> None:
    pyplot = sys.modules["matplotlib.pyplot"]
    for number in pyplot.get_fignums():
        if channel.current:
            channel.current.send({"type": "show", "value": encode(png_of(pyplot.figure(number)))})
        pyplot.close(number)
