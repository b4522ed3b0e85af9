"""What a lesson is made of: predictions, checked exercises, puzzles, charts, tables and listings.

Each works in JupyterLab, under ``qwviz serve`` and on the static site, and has a still form for GitHub.
"""

from qwviz.hosting.widget import in_widget
from qwviz.views.course import exercises, predictions, puzzles
from qwviz.views.course.charts import chart
from qwviz.views.course.listing import source
from qwviz.views.course.tables import table

__all__ = ["chart", "check", "predict", "puzzle", "source", "table"]

check = in_widget(exercises.check)
predict = in_widget(predictions.predict)
puzzle = in_widget(puzzles.puzzle)
