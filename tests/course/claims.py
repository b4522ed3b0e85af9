"""Hold what a page says to what the code computes, without typing its numbers a second time.

A claim is a phrase of the page, with a hole for each number::

    lesson = Lesson(0)
    lesson.says("Only {} of them matched the cube", count(lesson.cube, lesson.tangle))
    size = lesson.number("two graphs of {} nodes")

Anything else that was computed, such as a node's name, goes into the phrase by an f-string.
"""

import ast
import re
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace

from tests.course.lessons import LESSONS, exercises, read

ROOT = Path(__file__).resolve().parents[2]
COUNTING = "zero one two three four five six seven eight nine ten eleven twelve thirteen"
ORDINALS = "zeroth first second third fourth fifth sixth seventh eighth ninth tenth"
WORDS = {word: value for words in (COUNTING, ORDINALS) for value, word in enumerate(words.split())}
WORDS |= {"none": 0, "twice": 2}
NUMBER = rf"(?<![\w.,/-])(-?\d+(?:,\d{{3}})*(?:\.\d+)?(?:/\d+|%)?|(?i:{'|'.join(WORDS)})\b)(?![.,/]?\d)"


def plain(text):
    """Without line breaks, emphasis and the signs round code and formulas, and with one kind of minus."""
    return " ".join(re.sub(r"[*`$]", "", text).replace("−", "-").split())


def value_of(printed):
    if printed.lower() in WORDS:
        return WORDS[printed.lower()]
    value = Fraction(printed.replace(",", "").rstrip("%")) / (100 if "%" in printed else 1)
    return int(value) if value.denominator == 1 else float(value)


def agrees(printed, value):
    """A decimal or a percentage is rounded to its last digit. A whole number or a fraction is exact."""
    decimals = len(printed.rstrip("%").partition(".")[2]) + 2 * ("%" in printed)
    return abs(value - value_of(printed)) <= (10**-decimals / 2 if decimals else 0) + 1e-12


def arrows(pairs):
    """Pairs of nodes as the lessons write them."""
    return ", ".join(f"{u} → {v}" for u, v in dict(pairs).items())


class Page:
    def __init__(self, name, text):
        self.name, self.text = name, plain(text)

    @staticmethod
    def of(path):
        return Page(path, (ROOT / path).read_text(encoding="utf-8"))

    def says(self, phrase, *values):
        """The page has this phrase, with these values in its holes."""
        __tracebackhide__ = True
        printed = self.printed(phrase)
        if len(printed) != len(values) or not all(map(agrees, printed, values)):
            raise AssertionError(f"{self.name} fills {phrase!r} with {printed}, but we compute {values}")

    def numbers(self, phrase):
        """What stands in the holes: for a number that a test starts from, or that is only a bound."""
        return [value_of(printed) for printed in self.printed(phrase)]

    def number(self, phrase):
        [value] = self.numbers(phrase)
        return value

    def printed(self, phrase):
        __tracebackhide__ = True
        pattern = NUMBER.join(map(re.escape, plain(phrase).split("{}")))
        # Neither end of the phrase may fall inside a word.
        found = [each.groups() for each in re.finditer(rf"(?!(?<=\w)\w){pattern}(?!(?<=\w)\w)", self.text)]
        if not found:
            raise AssertionError(f"{self.name} does not say {phrase!r}")
        if len({tuple(map(value_of, each)) for each in found}) > 1:
            raise AssertionError(f"{self.name} fills {phrase!r} in different ways: {found}")
        return found[0]


class Lesson(Page):
    """A lesson's prose, solutions and predictions. Its attributes are the names that its code defines.

    A prediction reads as its question, "Answer: 4." unless the lesson computes that, and its explanation.
    """

    def __init__(self, number):
        [found] = [lesson for lesson in LESSONS if lesson.number == number]
        notebook, texts, self._cells, self._solutions = read(found), [], [], []
        solutions = {exercise.code.id: exercise.attempts["right"] for exercise in exercises(notebook)}
        for cell in notebook.cells:
            if cell.cell_type == "code":
                code = ast.parse(solutions.get(cell.id, cell.source))
                self._cells.append(Cell(code, self._cells[::-1]))
                texts += predictions(code)
                if cell.id in solutions:
                    self._solutions.append(self._cells[-1])
            else:
                texts.append(cell.source)
        super().__init__(found.path.name, "\n".join(texts))

    def __getattr__(self, name):
        """The name as the first cell that defines it leaves it. Only the cells that it needs are run."""
        for cell in self._cells:
            if name in cell.defines:
                return cell.names[name]
        raise AttributeError(f"{self.name} does not define {name}")

    def solution(self, number):
        """The names that the solution of this exercise defines, counted from 1."""
        return SimpleNamespace(**self._solutions[number - 1].names)


def predictions(code):
    for call in ast.walk(code):
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "course.predict":
            question, _, answer, why = call.args
            yield question.value
            if isinstance(answer, ast.Constant):
                yield f"Answer: {answer.value}."
            yield why.value


def defined_by(statements):
    for part in statements:
        if isinstance(part, ast.FunctionDef | ast.ClassDef):
            yield part.name
        elif isinstance(part, ast.Import | ast.ImportFrom):
            yield from (alias.asname or alias.name.partition(".")[0] for alias in part.names)
        elif isinstance(part, ast.Assign):
            nodes = (node for target in part.targets for node in ast.walk(target))
            yield from (node.id for node in nodes if type(node) is ast.Name and type(node.ctx) is ast.Store)
        elif isinstance(part, ast.With):
            yield from defined_by(part.body)


class Cell:
    def __init__(self, code, earlier):
        self.code, self.earlier, self.defines = code, earlier, set(defined_by(code.body))

    @cached_property
    def names(self):
        names = Names(self.earlier)
        exec(compile(self.code, "<a lesson's cell>", "exec"), names)
        return names


class Names(dict):
    """The globals of one cell. A name that it lacks comes from the latest earlier cell that defines it."""

    def __init__(self, earlier):
        self.earlier = earlier

    def __missing__(self, name):
        for cell in self.earlier:
            if name in cell.defines:
                return cell.names[name]
        raise KeyError(name)
