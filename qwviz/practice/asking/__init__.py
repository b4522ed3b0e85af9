"""Build a question from graphs and the names of nodes. Each answer gets its own computed reason."""

from qwviz.practice.asking.echoes import parting_step
from qwviz.practice.asking.partners import mapping, partner
from qwviz.practice.asking.runs import wrong_turn
from qwviz.practice.asking.trials import deciding, will_pass

__all__ = ["deciding", "mapping", "parting_step", "partner", "will_pass", "wrong_turn"]
