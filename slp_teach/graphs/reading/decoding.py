"""From bytes to clean text: compression, wrong types, workbooks, encodings and line ends."""

import csv
import datetime
import gzip
import io
import json
import re
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from slp_teach.graphs.reading.draft import MESSAGES, damaged, shown
from slp_teach.support import limits
from slp_teach.support.errors import SlpError, check_limit

AS_TEXT = "Save the graph as text, for example with two names on each line."
# What a file is that starts with this signature, and what to do about it.
WRONG_TYPES = {
    rb"%PDF-": f"a PDF document. {AS_TEXT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*": f"an image. {AS_TEXT}",
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office file. Save it as .xlsx or CSV.",
    rb"\{\\rtf": "a rich text document. Save it as plain text.",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|PK\x05\x06|.{257}ustar[\0 ]": MESSAGES["archive"],
    rb"version https://git-lfs": "a Git LFS pointer. Download the file that it stands for.",
}
CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp850", "mac_roman", "cp932", "gb18030", "cp949"]
# What Western text does not hold: rare symbols, runs of accents, a capital inside a word.
NOT_WESTERN = re.compile(r"[^\0-\x7f\xa0À-ÿŒœŠšŽž€£°ºª«»‘’“”–—…]|[À-ÿ]{4}|[a-z][À-ÞŒŠŽ]")
EXCEL_ROWS = 1_048_576


def unpack(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise damaged("gzip file", error) from None
        check_limit("Unpacked, the file has at least {} bytes", len(data), limits.FILE_BYTES)
    for signature, kind in WRONG_TYPES.items():
        if re.match(signature, data, re.S):
            raise SlpError(f"This is {kind}")
    return data


def decode(data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and the name of its code page if that had to be guessed."""
    if (marked := json.detect_encoding(data)) in ("utf-8-sig", "utf-16", "utf-32"):
        encoding = marked  # a byte-order mark outweighs the user's choice
    encoding = encoding or _evident_encoding(data)
    try:
        return data.decode(encoding or "utf-8"), None
    except (LookupError, TypeError):
        raise SlpError(f"Unknown encoding {shown(encoding)}. Try utf-8 or cp1252.") from None
    except ValueError as error:
        if encoding:
            raise damaged(f"text, read as {shown(encoding)},", error) from None
        accents = len(re.findall(rb"[\xc2-\xdf][\x80-\xbf]", data))
        if accents > data.decode(errors="replace").count("\ufffd"):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise SlpError(f"Line {line}: {MESSAGES['stray_byte']}") from None
    guess = _code_page(data)
    return data.decode(guess), guess


def _evident_encoding(data: bytes) -> str | None:
    head = data[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 16, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    # An editor that saves in another encoding leaves a declaration of UTF-8 or UTF-16 standing.
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?!(?i:utf))([\w.-]+)", head)
    return declared[1].decode() if declared else None


def _code_page(data: bytes) -> str:
    # Detectors do badly on short lists of names, so the commonest code page gets the first try.
    western = data.decode("cp1252", "replace")
    if not NOT_WESTERN.search(western):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = None if b"\0" in data else from_bytes(data, cp_isolation=CODE_PAGES).best()
    return best.encoding if best else "latin-1" if "\ufffd" in western else "cp1252"


def tidy(text: str) -> str:
    """One kind of line end, space and accent, and nothing invisible."""
    text = text.rstrip("\0\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = re.sub("[\r\v\f\u2028\u2029]", "\n", text)
    text = re.sub(r"(?m)^```\w* *$", "", text)  # pasted with its Markdown fence
    if not text.isascii():
        text = re.sub("[０-９，；]", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
        text = re.sub("[\ufeff\u200b\u200e\u200f\u2060]", "", text)
        text = unicodedata.normalize("NFC", re.sub("[\xa0\u2007\u2009\u202f]", " ", text))
    if re.search("[\0-\x08\x0e-\x1f\ud800-\udfff]", text):
        raise SlpError(MESSAGES["binary"])
    if not text.strip():
        raise SlpError("The file or text is empty.")
    check_limit("The file has {} lines", text.count("\n"), limits.FILE_LINES)
    check_limit("The file has about {} values", sum(map(text.count, ",;\t|")), limits.FILE_VALUES)
    return text


def read_workbook(data: bytes, read: Callable[[str], Any]) -> Any:
    """What `read` finds in the first sheet with a graph, and a notice if there are others."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that openpyxl skips
            sheets = dict(_sheets(_unpacked(data)))
    except SlpError:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own
        raise damaged("workbook", error) from None
    titles = [title for title in sheets if re.search(r"(?i)edge|link", title)] or list(sheets)
    found, refusals = [], []
    for title in titles or [""]:
        try:
            found.append((title, read(sheets.get(title, ""))))
        except SlpError as error:
            refusals.append(error)
    if not found:
        raise refusals[0]
    title, best = min(found, key=lambda pair: bool(pair[1].drafts[0].objections))
    best.drafts[0].guesses += [MESSAGES["one_sheet"].format(shown(title))] * (len(sheets) > 1)
    return best


def _unpacked(data: bytes) -> bytes:
    """The same archive without compression, so that no part can outgrow its declared size."""
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(plain, "w") as copy:
        if "xl/workbook.xml" not in archive.namelist():
            raise SlpError(MESSAGES["no_workbook"])
        parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
        size = sum(part.file_size for part in parts)
        check_limit("Unpacked, the workbook has {} bytes", size, limits.XLSX_BYTES, "Save as CSV.")
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise SlpError("The workbook is not compressed as Excel does it. Save it again.")
            copy.writestr(part.filename, archive.open(part).read(part.file_size))
    return plain.getvalue()


def _sheets(data: bytes) -> Iterator[tuple[str, str]]:
    """Each sheet as text, line for row, to be read like any other table."""
    import openpyxl

    # A formula that was never calculated has no value; it is then a name that starts with "=".
    books = [
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only, keep_links=False)
        for only in ((True, False) if b"<f>" in data else (True,))
    ]
    cells = 0
    for versions in zip(*(book.worksheets for book in books), strict=True):
        if versions[0].sheet_state != "visible":
            continue
        for sheet in versions:
            sheet.reset_dimensions()  # the declared ones are often wrong
        rows: list[list[str]] = []
        for row in zip(*(sheet.values for sheet in versions), strict=True):
            cells += len(row[0])
            check_limit("The workbook has at least {} cells", cells, limits.XLSX_CELLS)
            check_limit("The sheet has at least {} rows", len(rows), EXCEL_ROWS)
            rows.append([_text(c[-1] if c[0] is None else c[0]) for c in zip(*row, strict=True)])
        text = io.StringIO()
        if any(sum(map(bool, row)) > 1 for row in rows):
            csv.writer(text, "excel-tab").writerows(rows)
        else:  # each cell is a whole line, such as "a-b" or "a,b"
            text.writelines("".join(row) + "\n" for row in rows)
        if text.getvalue().strip():
            yield versions[0].title, text.getvalue()


def _text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    return "" if value is None else " ".join(str(value).split())
