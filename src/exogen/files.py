"""Reading teachers' files, and writing output so that a failure never leaves it half done."""

import codecs
import errno
import os
import re
import shutil
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from typing import BinaryIO

from exogen.errors import ExogenError, error

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN_ENCODINGS = ("cp1252", "mac_roman", "cp850")
_WESTERN_LETTERS = frozenset("àâäáãçéèêëîïíñôöóõùûüúÿœæßÀÂÇÉÈÊÎÔÖÜŒ«»°²³·’–€\xa0")
_RESERVED = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 80  # bytes, which leaves room for folders within Windows' 260 characters
_WINDOWS_IN_USE = (32, 33)
_STAGING = ".exogen-staging"


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Words whatever the system refuses while `path` is read."""
    try:
        yield
    except (FileNotFoundError, NotADirectoryError):
        raise error("files.missing").at(path) from None
    except OSError as fault:
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise again)
            raise error("files.is_a_folder").at(path) from None
        raise error("files.unreadable", cause=fault.strerror or fault).at(path) from None


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Words whatever the system refuses while `path` is written."""
    try:
        yield
    except OSError as fault:
        raise _refusal(fault).at(path) from None


def _refusal(fault: OSError) -> ExogenError:
    if fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return error("files.disk_full")
    if getattr(fault, "winerror", None) in _WINDOWS_IN_USE or fault.errno == errno.EBUSY:
        return error("files.in_use")
    if fault.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return error("files.not_allowed")
    if fault.errno in (errno.EEXIST, errno.ENOTDIR):
        return error("files.not_a_folder")
    return error("files.unwritable", cause=fault.strerror or fault)


def read_bytes(path: Path, limit: int | None = None) -> bytes:
    """The file's content; more than `limit` bytes is refused."""
    with reading(path), Path(path).open("rb") as file:
        content = file.read(-1 if limit is None else limit + 1)
    if limit is not None and len(content) > limit:
        raise error("files.too_large", limit=max(1, limit // 1000)).at(path)
    return content


def read_text(path: Path, limit: int | None = None) -> str:
    """A text file in any usual encoding, its line ends made `\\n`."""
    content = read_bytes(path, limit)
    try:
        text = content.decode(encoding_of(content))
    except ExogenError as fault:
        raise fault.at(path) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(content: bytes) -> str:
    """The codec that reads this text, and drops its byte-order mark if it has one."""
    candidates = [codec for mark, codec in _MARKS if content.startswith(mark)]
    if b"\0" in content:  # UTF-16 with no mark: every other byte of Latin text is zero
        for codec, high_bytes in (("utf-16-le", content[1::2]), ("utf-16-be", content[::2])):
            if high_bytes.count(0) > 0.7 * len(high_bytes):
                candidates.append(codec)
    for codec in (*candidates, "utf-8"):
        with suppress(UnicodeDecodeError):
            if "\0" not in content.decode(codec):
                return codec
    if b"\0" in content:
        raise error("files.not_text")
    _refuse_damaged_utf8(content)
    return _legacy_encoding(content)


def _refuse_damaged_utf8(content: bytes) -> None:
    """Read in a code page, UTF-8 with one stray byte would be garbled throughout."""
    text = content.decode(errors="replace")
    damaged = text.count("\ufffd")
    if sum(not char.isascii() for char in text) > 3 * damaged:
        raise error("files.mixed_encodings", line=text.partition("\ufffd")[0].count("\n") + 1)


def _legacy_encoding(content: bytes) -> str:
    """Statistics misread short French files, so the Western code pages are tried first."""
    high = bytes(byte for byte in content if byte > 127)
    shares = {}
    for codec in _WESTERN_ENCODINGS:
        with suppress(UnicodeDecodeError):
            shares[codec] = sum(char in _WESTERN_LETTERS for char in high.decode(codec)) / len(high)
    western = max(shares, key=shares.__getitem__)
    in_long_runs = sum(map(len, re.findall(rb"[\x80-\xff]{4,}", content)))
    if shares[western] >= 0.6 and in_long_runs < len(high) / 2:
        return western
    from charset_normalizer import from_bytes

    guess = from_bytes(content).best()
    if guess and guess.encoding in ("cp949", "euc_kr"):
        return _korean_or_chinese(content, guess.encoding)
    return guess.encoding if guess else western


def _korean_or_chinese(content: bytes, korean: str) -> str:
    """A few Chinese names pass for Korean, but then read as more than its usual syllables."""
    if not re.search("[^\0-\x7f가-힣]", content.decode("euc_kr", errors="replace")):
        return korean
    for codec in ("gb2312", "big5"):
        with suppress(UnicodeDecodeError):
            content.decode(codec)
            return codec
    return korean


def safe_name(text: str) -> str:
    """A file's stem that every system accepts. Text that had to change gets a mark of its own."""
    name = re.sub(r"[^\w .@+-]|\.{2,}", "_", unicodedata.normalize("NFC", text))
    name = name.encode()[:_LONGEST_NAME].decode(errors="ignore").strip(" .").lstrip("-")
    if _RESERVED.match(name):
        name = f"_{name}"
    return name if name and name == text else _marked(name, text)


def safe_names(texts: Iterable[str]) -> dict[str, str]:
    """A stem for each text, distinct even where case is ignored, whatever their order."""
    alike: dict[str, dict[str, str]] = {}
    for text in texts:
        name = safe_name(text)
        alike.setdefault(name.casefold(), {})[text] = name
    return {
        text: name if len(names) == 1 else _marked(name, text)
        for names in alike.values()
        for text, name in names.items()
    }


def _marked(name: str, text: str) -> str:
    mark = sha256(text.encode(errors="replace")).hexdigest()[:8]
    return f"{name}-{mark}".lstrip("-")


def write_file(path: Path, content: bytes) -> None:
    """Replace one file at a stroke, or leave it as it was. Missing folders are made."""
    path = Path(path)
    with writing(path):
        _require_replaceable(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f".{path.name}.{os.getpid()}.part")
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def _require_replaceable(path: Path) -> None:
    """Outside Windows, a rename would pull a file from under the spreadsheet that shows it."""
    if path.is_dir():
        raise error("files.is_a_folder").at(path)
    if not path.exists():
        return
    for lock in (f".~lock.{path.name}#", f"~${path.name}"):
        if path.with_name(lock).exists():
            raise error("files.open_in_spreadsheet", lock=lock).at(path)
    if not os.access(path, os.W_OK):
        raise error("files.not_allowed").at(path)


class Stage:
    """Files on their way into `folder`. Names are relative to it, with `/` between folders."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.scratch = folder / _STAGING / "scratch"
        self._new = folder / _STAGING / "new"
        self._old = folder / _STAGING / "old"
        self._removed: set[str] = set()

    def write(self, name: str, content: bytes) -> None:
        with self.open(name) as file:
            file.write(content)

    @contextmanager
    def open(self, name: str) -> Iterator[BinaryIO]:
        with writing(self.folder / name):
            (self._new / name).parent.mkdir(exist_ok=True, parents=name.count("/") > 1)
            with (self._new / name).open("wb") as file:
                yield file

    def remove(self, name: str) -> None:
        """Drop a file of the earlier output, unless it is written again."""
        self._removed.add(name)

    def current(self, name: str) -> Path:
        """Where the file is now: its new version if there is one, otherwise the earlier one."""
        return self._new / name if (self._new / name).exists() else self.folder / name

    def _begin(self) -> None:
        self._put_back()
        self._discard()
        self._new.mkdir()
        self.scratch.mkdir()

    def _commit(self) -> None:
        """Swaps whole subfolders, so that the change is a dozen renames whatever its size."""
        names = {entry.name for entry in self._new.iterdir()}
        names |= {name.partition("/")[0] for name in self._removed if self.current(name).exists()}
        changed = []
        for name in sorted(names):
            with writing(self.folder / name):
                if self._prepare(name):
                    changed.append(name)
        self._old.mkdir()
        try:
            for name in changed:
                with writing(self.folder / name):
                    if os.path.lexists(self.folder / name):
                        (self.folder / name).rename(self._old / name)
                    else:
                        (self._old / f"{name}{_STAGING}").touch()  # says that there was none
                    if (self._new / name).exists():
                        (self._new / name).rename(self.folder / name)
            self._old.rename(self.scratch / "replaced")
        finally:
            self._put_back()

    def _prepare(self, name: str) -> bool:
        """Makes the new version of one entry complete; says whether it differs from the old."""
        old, new = self.folder / name, self._new / name
        if not old.exists():
            return True
        if new.is_dir() and not old.is_dir():
            raise error("files.not_a_folder").at(old)
        if old.is_dir() and not new.is_file():
            self._carry_over(name)
        elif new.is_file() and old.is_file() and new.read_bytes() == old.read_bytes():
            return False
        else:
            _require_replaceable(old)
        return True

    def _carry_over(self, name: str) -> None:
        """What a subfolder holds besides the new files stays in it, the teacher's own included."""
        (self._new / name).mkdir(exist_ok=True)
        for entry in (self.folder / name).iterdir():
            inner = f"{name}/{entry.name}"
            if entry.is_dir() and not entry.is_symlink():
                self._carry_over(inner)
            elif inner not in self._removed and not (self._new / inner).exists():
                try:
                    os.link(entry, self._new / inner, follow_symlinks=False)
                except (OSError, NotImplementedError):  # a USB stick has no hard links
                    shutil.copy2(entry, self._new / inner, follow_symlinks=False)
        if not any((self._new / name).iterdir()):
            (self._new / name).rmdir()

    def _put_back(self) -> None:
        """Undoes a swap that did not reach its end, in this run or in one that was killed."""
        if not self._old.exists():
            return
        for entry in self._old.iterdir():
            place = self.folder / entry.name.removesuffix(_STAGING)
            if os.path.lexists(place):
                place.rename(self._new / place.name)
            if entry.name == place.name:
                entry.rename(place)
            else:
                entry.unlink()
        self._old.rmdir()

    def _discard(self) -> None:
        if not self._old.exists():
            shutil.rmtree(self._new, ignore_errors=True)
            shutil.rmtree(self.scratch, ignore_errors=True)


@contextmanager
def staged_folder(folder: Path) -> Iterator[Stage]:
    """Write a whole output: all of it lands when the block ends well, and otherwise none of it.

    Other files in the folder are kept. Read the earlier output inside the block: entering it
    repairs what a killed run left, and keeps a second run out.
    """
    folder = Path(folder)
    staging = folder / _STAGING
    stage = Stage(folder)
    with writing(folder):
        made = [path for path in (folder, *folder.parents) if not path.exists()]
        staging.mkdir(parents=True, exist_ok=True)
        lock = _locked(staging / "lock")
    try:
        with writing(folder):
            stage._begin()
        yield stage
        with writing(folder):
            stage._commit()
    finally:
        stage._discard()
        lock.close()
        with suppress(OSError):  # stops at the first folder that is not empty
            (staging / "lock").unlink()
            for path in (staging, *made):
                path.rmdir()


def _locked(path: Path) -> BinaryIO:
    """The system releases this lock when its process ends, however it ends."""
    file = path.open("wb")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        file.close()
        raise error("files.busy").at(path.parents[1]) from None
    except OSError:  # some network drives have no locks
        pass
    return file
