"""The evidence that the stepper is given."""

from qwviz.explanation.explainer import Explainer
from qwviz.explanation.methods import account_of


def opening(result, u=0, v=0):
    return account_of(result._method).opening(result._problem, u, v)


def evidence(result, index):
    return account_of(result._method).trial(result._problem, Explainer(result, 10).case(index))
