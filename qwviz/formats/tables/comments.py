"""What starts a comment in a table."""

import re

from qwviz.formats.parsing.syntax import any_of

TAG_SIGNS = ("#", "%")  # these may also start a name, as in "#tag"
COMMENTS = (*TAG_SIGNS, "//")
TRAILING_COMMENT = " # "
_COMMENT = re.compile(rf"(?!{any_of(TAG_SIGNS)}[^\W_]){any_of(COMMENTS)}")


def is_comment(content: str) -> bool:
    """A line such as "#tag,#other" may be an edge, and is judged once the rows are known."""
    return bool(_COMMENT.match(content))
