"""One module a command, listed in `qwviz.cli.main.COMMANDS`.

The first line of its docstring is the summary in ``--help``, and the rest holds the examples. It defines
``configure(parser)`` and ``run(arguments) -> int``, and imports heavy libraries inside ``run`` so that
``--help`` stays instant.
"""
