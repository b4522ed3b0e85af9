"""What a lesson is made of: predictions, questions, checked exercises, puzzles, charts, tables and listings.

Each works in JupyterLab, under ``qwviz serve`` and on the static site, and has a still form for GitHub.
"""

from qwviz.hosting.widget import in_widget
from qwviz.views.course import exercises, predictions, puzzles, questions
from qwviz.views.course.charts import chart
from qwviz.views.course.listing import source
from qwviz.views.course.tables import table

__all__ = [
    "ask_mapping",
    "ask_partner",
    "ask_step",
    "ask_wrong_turn",
    "chart",
    "check",
    "predict",
    "puzzle",
    "source",
    "table",
]

ask_mapping = in_widget(questions.ask_mapping)
ask_partner = in_widget(questions.ask_partner)
ask_step = in_widget(questions.ask_step)
ask_wrong_turn = in_widget(questions.ask_wrong_turn)
check = in_widget(exercises.check)
predict = in_widget(predictions.predict)
puzzle = in_widget(puzzles.puzzle)
