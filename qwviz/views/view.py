"""What all views share: a message goes in, and a reply comes out. A host carries the two."""

import logging
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from qwviz.graphs.errors import InputError

Question = tuple[str, list[Any]]

IN_A_TERMINAL = "run “qwviz match FILE FILE” or “qwviz walk FILE” in a terminal"  # for what no view can hold
_NO_MEMORY = (
    f"There is too little memory here for that. Your work is unchanged. For large graphs, {IN_A_TERMINAL}."
)


class View:
    """The browser runs ``mount(element, spec, ask)`` from ``js/<script>.js``.

    ``ask("scene", 2)`` there sends the message ``{"id": ..., "question": "scene", "details": [2]}``.
    Specs, messages and replies are JSON data.
    """

    script: str
    title: str

    def spec(self) -> dict[str, Any]:
        """All that the script needs for its first screen."""
        raise NotImplementedError

    def questions(self) -> Mapping[str, Callable[..., Any]]:
        """What the script may ask, each with the function that takes the details and answers."""
        return {}

    def reply(self, message: Mapping[str, Any]) -> dict[str, Any]:
        """The message's "id", with an "answer" or else an "error" sentence."""
        try:
            outcome = {"answer": self.questions()[message["question"]](*message["details"])}
        except InputError as error:
            outcome = {"error": str(error)}
        except MemoryError:
            outcome = {"error": _NO_MEMORY}
        except Exception as error:
            # A class must see a sentence and keep its controls, whatever went wrong.
            logging.getLogger("qwviz").debug("A view could not answer", exc_info=True)
            outcome = {"error": f"qwviz could not do that ({type(error).__name__}). Your work is unchanged."}
        return {"id": message.get("id"), **outcome}

    def answers_to_record(self) -> Iterator[tuple[Question, Any]]:
        """For a page that has no Python to ask. Those that matter most come first."""
        return iter(())

    def still(self) -> dict[str, str]:
        """By media type, what stands in for the view where no script runs, if it has no export of its own."""
        return {}

    def __repr__(self) -> str:
        return f"<{self.title}>"
