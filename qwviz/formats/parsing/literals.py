"""JSON, and the lists and dictionaries that Python prints, as plain values."""

import ast
import json
import re
import warnings
from typing import Any

from qwviz.formats.parsing.limits import check_depth
from qwviz.formats.parsing.prescan import Brackets, check_nesting
from qwviz.formats.parsing.syntax import ESCAPED_STRING, SLASH_COMMENT
from qwviz.formats.parsing.text import error_at, show
from qwviz.graphs.errors import InputError
from qwviz.graphs.limits import FILE_NESTING

_LONGEST_LITERAL = 100_000  # Python's parser takes hundreds of bytes a character
_SURROGATE = re.compile("[\ud800-\udfff]")
_BRACKETS = Brackets(r"[\[{]", r"[\]}]", rf'[^\[\]{{}}"/]++|{ESCAPED_STRING}|{SLASH_COMMENT}')
# A comment, or a comma after the last item. Strings are stepped over, with or without their closing quote.
_NOT_JSON = re.compile(rf"{ESCAPED_STRING}?|({SLASH_COMMENT}|,(?=\s*+[\]}}]))")


def load(text: str) -> Any:
    check_nesting(text, _BRACKETS)
    data = _load(text)
    _check_values(data)
    return data


def python_literal(text: str) -> Any:
    """The value that Python would print as `text`, or None. Nothing is run."""
    if len(text) > _LONGEST_LITERAL:
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.literal_eval(re.sub(r"np\.\w{1,12}\(", "(", text.strip()))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError, OverflowError):
            return None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) is not value and found[key] != value:
            raise InputError(
                f"The key {show(key)} comes twice in one JSON object. Keep one, or join the two."
            )
    return found


def _load(text: str, lenient: bool = False) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, strict=False)
    except RecursionError:
        check_depth(FILE_NESTING + 1)
    except json.JSONDecodeError as error:
        if (literal := python_literal(text)) is not None:
            return literal
        if lenient:
            cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
            raise error_at(error.lineno, f"the JSON is damaged or cut short ({cause}). Correct it.") from None
        return _load(_NOT_JSON.sub(lambda found: "" if found[1] else found[0], text), lenient=True)
    except InputError:
        raise
    except ValueError:
        raise InputError("A number in the JSON has thousands of digits. Shorten it or quote it.") from None


def _check_values(data: Any) -> None:
    level, depth = [data], 0
    while level:
        check_depth(depth)
        below: list[Any] = []
        for value in level:
            if isinstance(value, dict):
                below += [*value, *value.values()]
            elif isinstance(value, list | tuple | set):
                below += value
            elif isinstance(value, str) and not value.isascii() and _SURROGATE.search(value):
                raise InputError(
                    f"The text {show(value)} has half a Unicode character. Correct its \\u escape."
                )
            elif isinstance(value, int) and value.bit_length() > 1000:
                raise InputError("A number in the JSON has hundreds of digits. Shorten it or quote it.")
        level, depth = below, depth + 1
