"""What qwviz raises and warns when its input is at fault."""


class InputError(ValueError):
    """Bad input. The message names the cause and the remedy."""


class LimitError(InputError):
    """The input is past a size limit."""


class InputWarning(UserWarning):
    """Something was changed or left out, such as a file's directions, or letters that a PNG cannot draw."""
