"""From bytes as people save them to text with plain line ends."""

import codecs
import gzip
import io
import re
import zlib

from qwviz.formats.parsing.text import CUT_SHORT, error_at, line_at, show
from qwviz.graphs.errors import InputError, LimitError
from qwviz.graphs.limits import FILE_BYTES

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"PK\x03\x04": "an Excel workbook or another zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel or Word document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x93NUMPY": "a NumPy array",
    b"PAR1\x15": "a Parquet table",
    b"ARROW1\0": "a Feather table",
    b"\x89HDF": "an HDF5 file",
    b"SQLite format 3\0": "an SQLite database",
    b"MATLAB 5.0 MAT": "a MATLAB file",
    b"MATLAB 7.3 MAT": "a MATLAB file",
    b"BZh91AY": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"<stata_dta>": "a Stata table",
    b"r\x02\x01\0": "a Stata table",
    b"X\n\0\0": "an R object",
    b"RDX3\n": "an R workspace",
    b"ccopy_reg\n": "a Python pickle",
    b"cigraph\n": "a Python pickle",
    **{bytes([0x80, protocol]): "a Python pickle" for protocol in range(2, 6)},
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w-]{1,30})["']""")
_CODE_PAGE = re.compile(r"(?i)(iso|windows|cp|latin|koi|gb|big|euc|shift|mac)")
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "gb18030", "big5", "cp932", "cp949"]
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff]")
_PLAIN = bytes([*b"\t\n", *range(32, 127)])
_SAMPLE = 50_000


def decode(data: bytes | str, notes: list[str]) -> str:
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise InputError(f"Expected text or bytes, not {type(data).__name__}. Pass the content of a file.")
    _check_size(len(data))
    text = data if isinstance(data, str) else _to_text(_unpacked(bytes(data)), notes)
    # Joining files leaves byte-order marks in the middle, and old editors pad the end.
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = _unfenced(text.rstrip("\x00\x1a"))
    plain = text.isascii() and not text.encode().translate(None, _PLAIN)  # ten times as quick as the search
    if not plain and (found := _CONTROL.search(text)):
        raise error_at(
            line_at(text, found.start()),
            f"the control character {found[0]!r} does not belong in text. Remove it, or save as plain text.",
        )
    if not text or text.isspace():
        raise InputError("There is nothing to read: it is empty. Give a graph, such as one edge a line.")
    return text


def _check_size(size: int) -> None:
    if size > FILE_BYTES:
        raise LimitError(
            f"A file may take at most {FILE_BYTES // 10**6} MB, and this is larger. Use a smaller one."
        )


def _unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"This gzip file is damaged. {CUT_SHORT}") from None
        _check_size(len(data))
    if data.startswith(b"PK\x03\x04") and b".npy" in data[:300]:
        raise InputError("This is an archive of NumPy arrays, not text. Save the graph as CSV or plain text.")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"This is {kind}, not text. Save the graph as CSV or plain text.")
    return data


def _to_text(data: bytes, notes: list[str]) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeError:
            raise InputError(f"This {wide.upper()} text is damaged. {CUT_SHORT}") from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        first = error.start
    declared = _DECLARED.match(data)
    if declared and _CODE_PAGE.match(encoding := declared[1].decode()):
        try:
            return data.decode(encoding)
        except (LookupError, UnicodeError):
            pass  # The declaration is wrong, so the bytes must speak for themselves.
    return _guessed(data, first, notes)


def _wide_encoding(data: bytes) -> str | None:
    for bom, encoding in _BOMS.items():
        if data.startswith(bom):
            return encoding
    head = data[:2000].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guessed(data: bytes, first: int, notes: list[str]) -> str:
    """Text in a code page that it does not name. `first` is the first byte that is not UTF-8."""
    line = data.count(b"\n", 0, first) + 1
    start = max(data.rfind(b"\n", 0, first) + 1, first - 200)
    sample = data[start : start + _SAMPLE]
    high = re.findall(rb"[\x80-\xff]+", sample)
    try:
        if b"\0" in sample:
            raise UnicodeError
        # Western words have an accent here and there. Other scripts have long runs of high bytes.
        if 2 * sum(len(run) for run in high if len(run) > 3) > sum(map(len, high)) and not _mostly_utf8(data):
            title = _other_script(sample)
            text = data.decode(title)
        elif _mostly_utf8(data):
            title, text = "UTF-8 mixed with Windows-1252", _mixed(data)
        else:
            title, text = "Windows-1252", data.decode("cp1252")
    except UnicodeError:
        raise error_at(line, "this is not text in a known encoding. Save the graph as UTF-8 text.") from None
    example = re.search(r"\w{0,15}[^\x00-\x7f]\w{0,15}", text)
    notes.append(
        f"The file is not UTF-8 (line {line}), so it was read as {title}. "
        f"If {show(example[0] if example else text)} looks wrong, save it as UTF-8."
    )
    return text


def _mostly_utf8(data: bytes) -> bool:
    text = data[: 20 * _SAMPLE].decode("utf-8", "replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return good > 0 and (good >= 2 * bad or bool(re.search("[a-zA-Z][à-ÿ]", text)))


def _mixed(data: bytes) -> str:
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode("utf-8", "surrogateescape").translate(strays)


def _other_script(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    foreign = b" ".join(re.findall(rb"(?:[\x80-\xff][\x40-\x7e]?){2,}", sample[:5000]))
    best = from_bytes(foreign, cp_isolation=_OTHER_SCRIPTS).best()
    if best is None:
        raise UnicodeError
    return best.encoding


def _unfenced(text: str) -> str:
    """Without the code fence that comes along from a chat or a README. Lines keep their numbers."""
    opening = re.match(r"(\s*)```[\w+ -]*\n", text)
    if opening and (body := text[opening.end() :].rstrip()).endswith("```"):
        return opening[1] + "\n" + body[:-3]
    return text
