"""The evidence that the stepper is given."""

from qwviz.explanation.explainer import Explainer
from qwviz.explanation.methods import account_of


def opening(result, u=0, v=0):
    return account_of(result).opening(u, v)


def evidence(result, index):
    return account_of(result).trial(Explainer(result, 10).case(index))
