"""Long names, shortened together so that each keeps the part that tells it from the others."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count, pairwise, repeat

Letters = Sequence[str]
Span = tuple[int, int]

SHORT = 14  # letters, beside a node and in a sentence
_LEAST_HEAD, _STUB = 2, 4
_LEAST_WORD, _LONGEST_WORD = 3, 24
_JOINER = "\u200d"
# Over the kinds of a name's letters: a number or a word, with the punctuation before it.
_WORD = re.compile(" *(?:0+|A*a*)")


class Names:
    """Names that a reader must tell apart. They are compared only once one of them is too long."""

    def __init__(self, *groups: Iterable[object]) -> None:
        self._groups = groups
        self._by_width: dict[int, dict[str, str]] = {}

    def short(self, name: object, width: int = SHORT) -> str:
        """One of the names in `width` letters, or in more where fewer cannot tell it from the others."""
        text = str(name)
        if len(text) <= width:
            return text
        if width not in self._by_width:
            self._by_width[width] = _shortened(self._texts, width)
        return self._by_width[width][text]

    @cached_property
    def _texts(self) -> dict[str, Letters]:
        return {text: letters_of(text) for text in map(str, chain(*self._groups))}


def shortened(names: Sequence[object], width: int = SHORT) -> list[str]:
    together = Names(names)
    return [together.short(name, width) for name in names]


def letters_of(text: str) -> Letters:
    """What a reader takes for letters: each with its accents or vowel signs, and an emoji with its parts."""
    if text.isascii():
        return text
    letters: list[str] = []
    for sign in text:
        attached = sign == _JOINER or unicodedata.category(sign)[0] == "M" or "🏻" <= sign <= "🏿"
        if letters and (attached or letters[-1].endswith(_JOINER)):
            letters[-1] += sign
        else:
            letters.append(sign)
    return letters


def _shortened(names: dict[str, Letters], width: int) -> dict[str, str]:
    """Each name keeps the place where it parts from its likest. Any that then look alike keep one more."""
    names = {text: _closed_up(text) if len(own) > width else own for text, own in names.items()}
    short = {text: "".join(own) for text, own in names.items()}
    places: dict[str, set[int]] = {text: set() for text, own in names.items() if len(own) > width}
    groups = [list(names)]
    for _ in range(width):
        for group in groups:
            for text, place in _partings(group, names):
                if text in places:
                    places[text].add(place)
                    short[text] = _cut(names[text], sorted(places[text]), width)
        if not (groups := _alike(short)):
            return short
    taken = set(short.values())
    for group in groups:  # nothing brief tells these apart, so number them
        numbered = map("{}#{}".format, repeat(short[group[0]]), count(1))
        for text in sorted(text for text in group if text != short[text]):
            short[text] = next(name for name in numbered if name not in taken)
    return short


def _closed_up(text: str) -> Letters:
    """A tuple can do without its spaces and quotes."""
    return letters_of(text.replace(", ", ",").replace("'", "") if text.startswith("(") else text)


def _alike(short: dict[str, str]) -> list[list[str]]:
    groups = defaultdict(list)
    for text, name in short.items():
        groups[name].append(text)
    return [group for group in groups.values() if len(group) > 1]


def _partings(group: list[str], names: dict[str, Letters]) -> Iterable[tuple[str, int]]:
    """For each name, where it parts from the one that shares most of its beginning: a neighbour in order."""
    places = dict.fromkeys(group, 0)
    for one, other in pairwise(sorted(group, key=lambda text: "".join(names[text]))):
        for text, place in zip((one, other), _parting(names[one], names[other]), strict=True):
            places[text] = max(places[text], place)
    return places.items()


def _parting(one: Letters, other: Letters) -> Iterator[int]:
    """The telling letter of each. Where a word ends in one name and goes on in the other, it is its last."""
    shared = min(len(one), len(other))
    place = next((k for k in range(shared) if one[k] != other[k]), shared)
    goes_on = [place < len(own) and own[place][0].isalnum() for own in (one, other)]
    for own, going in zip((one, other), goes_on, strict=True):
        yield max(0, place - (place == len(own) or (any(goes_on) and not going)))


def _cut(name: Letters, places: Sequence[int], width: int) -> str:
    """The words at `places`, as much of each as fits, after the name's beginning."""
    words = [_word_at(name, place) for place in places]
    for reach in range(max(width, _LEAST_WORD), _LEAST_WORD - 1, -1):
        spans = [_part(word, place, reach) for word, place in zip(words, places, strict=True)]
        if len(_kept(name, _LEAST_HEAD, spans)) <= width:
            break
    head = max(0, width - len(_kept(name, 0, spans)))
    while len(_kept(name, head + 1, spans)) <= width:
        head += 1
    if head > _STUB and max(spans)[0] > head + 1:
        # Others begin the same way, so whole words will do, or a stub of the first.
        head = max(_STUB, _word_at(name, head)[0])
    return "".join(_kept(name, head, spans))


def _word_at(name: Letters, place: int) -> Span:
    first = max(0, place - _LONGEST_WORD)  # a name may be as long as a file
    kinds = "".join(map(_kind, name[first : place + _LONGEST_WORD]))
    word = next(word for word in _WORD.finditer(kinds) if first + word.end() > place)
    return first + word.start(), first + word.end()


def _kind(letter: str) -> str:
    return "0" if letter.isdigit() else "A" if letter.isupper() else "a" if letter[0].isalpha() else " "


def _part(word: Span, place: int, reach: int) -> Span:
    """At most `reach` letters of the word, with `place` among them."""
    start = word[0] if place < word[0] + reach else min(place, word[1] - _LEAST_WORD)
    return start, min(word[1], start + reach)


def _kept(name: Letters, head: int, spans: Sequence[Span]) -> list[str]:
    """The first `head` letters and the `spans`, with an ellipsis for each gap of more than one letter."""
    kept, done = list(name[:head]), head
    for start, end in [*sorted(spans), (len(name), len(name))]:
        kept += ["…", *name[start:end]] if start > done + 1 else name[done:end]
        done = max(done, end)
    return kept
