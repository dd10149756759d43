"""Many PDFs into one, written as they are read, so that memory does not grow with the class.

Only for what `typst_engine` and `tex_engine` write: one plain index, and no object streams.
Their objects are copied as bytes under new numbers, many times faster than parsing them.
"""

import re
from collections.abc import Iterable
from hashlib import sha256
from itertools import pairwise
from typing import BinaryIO

# A string is matched too, so that nothing in it is taken for a reference.
_REFERENCE = re.compile(rb"\((?:\\.|[^\\)])*\)|(?<![\w.])(\d+) 0 R", re.DOTALL)
_ENTRY = re.compile(rb"(\d{10}) \d{5} ([nf])")
_STREAM = re.compile(rb">>\s*stream\r?\n")
_CATALOGUE, _PAGES = 1, 2


def join_pdfs(pdfs: Iterable[bytes], file: BinaryIO) -> None:
    """Each starts on a new leaf: one with an odd number of pages is followed by a blank one."""
    joined = _Joined(file)
    for pdf in pdfs:
        joined.add(pdf)
    joined.close()


def _field(pattern: bytes, content: bytes) -> bytes:
    return re.findall(pattern, content)[0]


def _objects(pdf: bytes) -> tuple[dict[int, bytes], int]:
    """Each object's content by its number, and the number of the tree of pages."""
    index = int(pdf[pdf.rindex(b"startxref") :].split()[1])
    entries = enumerate(_ENTRY.findall(pdf, index))
    starts = sorted((int(offset), number) for number, (offset, use) in entries if use == b"n")
    objects = {
        number: pdf[pdf.index(b"obj", start) + 3 : pdf.rindex(b"endobj", start, end)]
        for (start, number), (end, _) in pairwise([*starts, (index, 0)])
    }
    catalogue = objects[int(_field(rb"/Root (\d+)", pdf[index:]))]
    return objects, int(_field(rb"/Pages (\d+)", catalogue))


class _Joined:
    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.length = file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")
        self.offsets = [0] * (_PAGES + 1)
        self.kids: list[int] = []
        self.page_count = 0
        self.streams: dict[bytes, int] = {}  # a logo, a colour profile or a font is stored once

    def reserve(self) -> int:
        self.offsets.append(0)
        return len(self.offsets) - 1

    def write(self, number: int, content: bytes) -> int:
        self.offsets[number] = self.length
        self.length += self.file.write(b"%d 0 obj\n%s\nendobj\n" % (number, content.strip()))
        return number

    def add(self, pdf: bytes) -> None:
        objects, tree = _objects(pdf)
        count = int(_field(rb"/Count (\d+)", objects[tree]))
        numbers: dict[int, int] = {}

        def renumbered(found: re.Match[bytes]) -> bytes:
            return b"%d 0 R" % copy(int(found[1])) if found[1] else found[0]

        def copy(old: int) -> int:
            if old in numbers:
                return numbers[old]
            content = objects.get(old, b"null")
            if stream := _STREAM.search(content):
                head = _REFERENCE.sub(renumbered, content[: stream.start()])
                numbers[old] = self.stream(head + content[stream.start() :])
                return numbers[old]
            numbers[old] = self.reserve()
            content = _REFERENCE.sub(renumbered, content)
            if old == tree:
                content = content.replace(b"<<", b"<</Parent %d 0 R" % _PAGES, 1)
            return self.write(numbers[old], content)

        self.kids.append(copy(tree))
        self.page_count += count + count % 2
        if count % 2:
            size = _field(rb"/MediaBox\s*\[[^\]]*\]", pdf)
            blank = b"<</Type/Page/Parent %d 0 R/Resources<<>>%s>>" % (_PAGES, size)
            self.kids.append(self.write(self.reserve(), blank))

    def stream(self, content: bytes) -> int:
        digest = sha256(content).digest()
        if digest not in self.streams:
            self.streams[digest] = self.write(self.reserve(), content)
        return self.streams[digest]

    def close(self) -> None:
        kids = b" ".join(b"%d 0 R" % kid for kid in self.kids)
        self.write(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (self.page_count, kids))
        self.write(_CATALOGUE, b"<</Type/Catalog/Pages %d 0 R>>" % _PAGES)
        size = len(self.offsets)
        self.file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self.file.writelines(b"%010d 00000 n \n" % offset for offset in self.offsets[1:])
        trailer = b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
        self.file.write(trailer % (size, _CATALOGUE, self.length))
