"""Host a view in a notebook. The kernel carries its messages, and ``js/widget.js`` is the other end."""

from collections.abc import Callable
from functools import wraps
from os import PathLike
from typing import Any, ParamSpec
from uuid import uuid4

import anywidget
import traitlets

from qwviz.hosting.services import describe_service, mend_stock_voila
from qwviz.views import animation, bundle, closeup, export
from qwviz.views.explorer import app
from qwviz.views.stepper import view as stepper
from qwviz.views.view import View

Arguments = ParamSpec("Arguments")


class Widget(anywidget.AnyWidget):
    _spec = traitlets.Dict().tag(sync=True)
    _service = traitlets.Dict().tag(sync=True)
    _channel = traitlets.Unicode().tag(sync=True)  # the model's id, which anywidget does not tell a script

    def __init__(self, view: View) -> None:
        mend_stock_voila()
        self.view = view
        self._esm = bundle.script(view.script, "widget")
        self._css = bundle.styles()
        channel = uuid4().hex
        super().__init__(model_id=channel, _channel=channel, _service=describe_service(), _spec=view.spec())
        self.on_msg(lambda _widget, message, _buffers: self.send(view.reply(message)))

    def save(self, path: str | PathLike[str]) -> None:
        """Write this view to a file. The extension says how: .html, .svg, .png, .gif or .csv."""
        export.save(self.view, path)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return {**data, **export.still(self.view), "text/plain": repr(self)}, metadata

    def __repr__(self) -> str:
        return repr(self.view)


def in_widget(make_view: Callable[Arguments, View]) -> Callable[Arguments, Widget]:
    """The same function, with its view in a widget."""

    @wraps(make_view)
    def make_widget(*arguments: Arguments.args, **options: Arguments.kwargs) -> Widget:
        return Widget(make_view(*arguments, **options))

    return make_widget


animate = in_widget(animation.animate)
compare_nodes = in_widget(closeup.compare_nodes)
step_through = in_widget(stepper.step_through)
explorer = in_widget(app.explorer)
