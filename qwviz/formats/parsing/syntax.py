"""Patterns for the quotes and comments that several formats share. They also hold under `re.VERBOSE`."""

import re
from collections.abc import Iterable

ESCAPED_STRING = r'"(?>[^"\\]++|\\.)*+"'
HASH_COMMENT = r"\#.*+"
SLASH_COMMENT = r"//.*+"
ANY_COMMENT = rf"{SLASH_COMMENT}|{HASH_COMMENT}|/\*(?s:.*?)\*/"
GAP = rf"(?>\s|{ANY_COMMENT})*+"  # what may stand between two tokens


def any_of(signs: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, signs))})"
