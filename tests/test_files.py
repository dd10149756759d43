import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from folders import contents

from exogen.errors import ExogenError
from exogen.files import read_text, safe_name, safe_names, staged_folder, write_file

FRENCH = "étudiant;nom\n1;Zoé Lefèvre\n2;François\n"


@pytest.mark.parametrize(
    "codec",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"],
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_is_read_in_any_usual_encoding(tmp_path, codec, ending):
    (tmp_path / "a.csv").write_bytes(FRENCH.replace("\n", ending).encode(codec))
    assert read_text(tmp_path / "a.csv") == FRENCH


def test_a_cyrillic_code_page_is_not_taken_for_a_western_one(tmp_path):
    names = "student,name\n1,Иван Петров\n2,Мария Соколова\n3,Дмитрий Кузнецов\n"
    (tmp_path / "a.csv").write_bytes(names.encode("cp1251"))
    assert read_text(tmp_path / "a.csv") == names


@pytest.mark.parametrize(
    ("name", "said"),
    [("none", "no such file"), (".", "folder"), ("big", "too large"), ("zip", "not a text")],
)
def test_what_cannot_be_read_is_named(tmp_path, name, said):
    (tmp_path / "big").write_bytes(b"x" * 2001)
    (tmp_path / "zip").write_bytes(b"PK\x03\x04\x14\0\0\0\x08\0\xa7\xd8")
    with pytest.raises(ExogenError, match=said) as raised:
        read_text(tmp_path / name, 2000)
    assert raised.value.messages[0].file == str(tmp_path / name)


@pytest.mark.parametrize("text", ["s042", "zoe.oneil@example.org", "Zoé Martin", "李明", "21-A_3"])
def test_an_ordinary_id_is_its_own_file_name(text):
    assert safe_name(text) == text


def test_file_names_are_safe_and_distinct():
    texts = ["../x", "..\\x", "a/b", "a_b", "a:b", "Ab", "aB", "CON", "nul.txt", "", ".", "x.", "x"]
    texts += ["é", "e\u0301", "w" * 300, "w" * 301, "李" * 200, "-rf", "a\nb"]
    names = safe_names(texts)
    assert len({name.casefold() for name in names.values()}) == len(texts)
    assert names == safe_names(reversed(texts))
    for name in names.values():
        assert 0 < len(name.encode()) < 110
        assert not set(name) & set('/\\:*?"<>|\n')
        assert name[0] not in ".-" and name[-1] not in ". "
        assert name.partition(".")[0].upper() not in ("CON", "NUL")


def test_a_file_is_replaced_without_leftovers(tmp_path):
    write_file(tmp_path / "new" / "a", b"1")
    write_file(tmp_path / "new" / "a", b"2")
    assert contents(tmp_path) == {"new/a": b"2"}


@pytest.fixture
def earlier(tmp_path):
    for name in ("key", "marks.csv", "sheets/a", "sheets/b", "sheets/mine/notes", "own"):
        write_file(tmp_path / name, b"old")
    return contents(tmp_path)


def rewrite(folder):
    with staged_folder(folder) as stage:
        for name in ("added", "key", "marks.csv", "sheets/a", "sheets/c"):
            stage.write(name, b"new")
        stage.remove("sheets/b")


def test_staged_files_land_beside_those_already_there(tmp_path, earlier):
    rewrite(tmp_path)
    new = dict.fromkeys(("added", "key", "marks.csv", "sheets/a", "sheets/c"), b"new")
    assert contents(tmp_path) == new | {"own": b"old", "sheets/mine/notes": b"old"}


def test_an_interruption_leaves_no_new_folder(tmp_path):
    with pytest.raises(KeyboardInterrupt), staged_folder(tmp_path / "a" / "b") as stage:
        stage.write("key", b"new")
        raise KeyboardInterrupt
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("failing", range(8))
def test_a_rename_that_is_refused_undoes_the_others(tmp_path, earlier, monkeypatch, failing):
    renames, rename = iter(range(100)), Path.rename

    def refusing(path, target):
        if next(renames) == failing:
            raise OSError(errno.EBUSY, "held open")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refusing)
    with pytest.raises(ExogenError, match="holds this open"):
        rewrite(tmp_path)
    assert contents(tmp_path) == earlier


KILLED = """
import os, pathlib, sys
from exogen.files import staged_folder
left, rename = iter(range(int(sys.argv[2]), -1, -1)), pathlib.Path.rename
pathlib.Path.rename = lambda path, target: rename(path, target) if next(left) else os._exit(9)
with staged_folder(pathlib.Path(sys.argv[1])) as stage:
    for name in ("added", "key", "sheets/a"):
        stage.write(name, b"new")
"""


@pytest.mark.parametrize("renames", range(6))
def test_the_next_run_repairs_a_swap_that_was_killed(tmp_path, earlier, renames):
    assert subprocess.run([sys.executable, "-c", KILLED, tmp_path, str(renames)]).returncode == 9
    with staged_folder(tmp_path):
        pass
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("lock", [".~lock.marks.csv#", "~$marks.csv"])
def test_a_file_open_in_a_spreadsheet_stops_the_whole_output(tmp_path, earlier, lock):
    (tmp_path / lock).write_bytes(b"")
    with pytest.raises(ExogenError, match=r"marks\.csv.*open in a spreadsheet"):
        rewrite(tmp_path)
    assert contents(tmp_path) == earlier | {lock: b""}


def test_two_runs_cannot_share_a_folder(tmp_path):
    with staged_folder(tmp_path) as stage:
        stage.write("key", b"first")
        with pytest.raises(ExogenError, match="another exogen command"):
            rewrite(tmp_path)
    assert contents(tmp_path) == {"key": b"first"}


def test_a_file_in_the_place_of_a_folder(tmp_path):
    (tmp_path / "sheets").write_bytes(b"mine")
    for folder in (tmp_path, tmp_path / "sheets"):
        with pytest.raises(ExogenError, match="where a folder is needed"):
            rewrite(folder)
    assert contents(tmp_path) == {"sheets": b"mine"}


UNPRIVILEGED = """
import os, pathlib
from exogen.errors import ExogenError, message
from exogen.files import staged_folder
message("files.missing").text()
if os.geteuid() == 0:
    os.seteuid(65534)
try:
    with staged_folder(pathlib.Path(".")):
        pass
except ExogenError as fault:
    print(fault)
"""


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_folder_that_cannot_be_written(tmp_path):
    tmp_path.chmod(0o555)
    ran = subprocess.run([sys.executable, "-c", UNPRIVILEGED], cwd=tmp_path, capture_output=True)
    tmp_path.chmod(0o755)
    assert b"cannot be written" in ran.stdout
    assert not ran.stderr


def test_a_stray_byte_in_utf8_is_shown_rather_than_garbling_every_name(tmp_path):
    (tmp_path / "a.csv").write_bytes(FRENCH.encode() + b"3;No\xebl\n")
    with pytest.raises(ExogenError, match=r"a\.csv.*line 4"):
        read_text(tmp_path / "a.csv")


@pytest.mark.parametrize(
    ("codec", "names"), [("gbk", "王伟\n1,李娜\n2,张敏杰"), ("cp949", "김민준\n1,이서연\n2,박지훈")]
)
def test_a_few_chinese_names_are_told_from_korean_ones(tmp_path, codec, names):
    (tmp_path / "a.csv").write_bytes(f"student,name\n0,{names}\n".encode(codec))
    assert names in read_text(tmp_path / "a.csv")
