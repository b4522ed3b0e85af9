"""A view that asks nothing: its spec holds all that it will ever show."""

from dataclasses import dataclass
from typing import Any

from qwviz.views.view import View


@dataclass(frozen=True, repr=False)
class Card(View):
    script: str
    title: str
    content: dict[str, Any]
    still_forms: dict[str, str]

    def spec(self) -> dict[str, Any]:
        return self.content

    def still(self) -> dict[str, str]:
        return self.still_forms
