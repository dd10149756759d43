import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from exogen import ExogenError
from exogen.classroom import tables, workbooks
from exogen.classroom.roster import read_roster
from exogen.exercises.key import Student

SAMPLES = Path(__file__).parents[1] / "data" / "lms-samples" / "teacher-files"
CLEAN = "student,name\n007,Zoé Lefèvre\n012,Noël Çelik\n"
CLASS = (Student("007", "Zoé Lefèvre"), Student("012", "Noël Çelik"))


@pytest.fixture
def roster(tmp_path):
    def read(content):
        path = tmp_path / "class.csv"
        if isinstance(content, Workbook):
            content.save(path := path.with_suffix(".xlsx"))
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(path)

    return read


def workbook(*sheets):
    book = Workbook()
    for place, rows in enumerate(sheets):
        sheet = book.create_sheet(f"TD{place + 1}")
        for row in rows:
            sheet.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "cp1252")),
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", " , ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n")),
        f"```csv\n{CLEAN}```\n",
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Liste des étudiants\nGroupe,TD A\n,\n" + CLEAN,
        "NOM;N° Étudiant\nZoé Lefèvre;007\nNoël Çelik;012\n",
        "Matricule;Nom;Prénom\n007;Lefèvre;Zoé\n012;Çelik;Noël",
        "Surname,Given name,ID\nLefèvre,Zoé,007\nÇelik,Noël,012",
        "Étudiant,Code\nZoé Lefèvre,007\nNoël Çelik,012",
        "student,name\n007,Zoé Lefèvre\nstudent,name\n012,Noël Çelik\n",
        'student,name\n"=""007""",Zoe\u0301\u00a0Lefèvre\n\'012,"Noël\nÇelik"\n',
    ],
)
def test_a_roster_reads_the_same_however_it_was_saved(roster, content):
    found = roster(content)
    assert (found.students, found.warnings) == (CLASS, ())


def test_a_title_that_could_be_a_header_is_not_one(roster):
    assert roster("Étudiants\n\nNom\nLi, Ana\n").students == (Student("Li, Ana", "Li, Ana"),)


def test_a_workbook_keeps_formatted_zeros_and_gives_all_its_sheets(roster):
    header = ["Matricule", "Nom complet"]
    book = workbook([["Titre"], [], header, [7, "Zoé Lefèvre"]], [header, ["012", "Noël Çelik"]])
    book["TD1"]["A4"].number_format = "000"
    assert roster(book).students == CLASS


def test_a_formula_that_was_never_calculated_stays_text(roster):
    assert roster(workbook([["student", "name"], ["a", "=1+1"]])).students == (
        Student("a", "=1+1"),
    )


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(
    ("file", "student"),
    [
        ("participants", ("student0@example.org", "student0@example.org", "TD A, TP 1")),
        ("gradebook", ("001200", "student0@example.org", "")),
        ("worksheet", ("student0@example.org", "student0@example.org", "")),
        ("quiz-grades", ("student0@example.org", "student0@example.org", "")),
    ],
)
def test_moodle_downloads_open_as_they_are(file, student, lang):
    found = read_roster(SAMPLES / f"moodle-{file}-{lang}.csv")
    assert Student(student[0], "Éloïse D'Arvelle", *student[1:]) in found.students
    assert len(found.students) == (4 if file == "participants" else 3)
    assert not found.warnings


@pytest.mark.parametrize("file", ["en", "semicolon"])
def test_a_canvas_gradebook_loses_its_bookkeeping_rows(file):
    assert read_roster(SAMPLES / f"reconstructed-canvas-gradebook-{file}.csv").students == (
        Student("001200", "Éloïse D'Arvelle", "", "TD A"),
        Student("001201", "Tom Quillby", "", "TD A"),
    )


def test_what_is_passed_over_is_reported(roster):
    found = roster("student,name,Téléphone\n1,Ana,06\n1,Ana,06\n,Bo,07\nTotal : 2\n")
    assert [student.id for student in found.students] == ["1", "Bo", "Total : 2"]
    said = "\n".join(map(str, found.warnings))
    assert "not used: Téléphone" in said
    assert 'line 3: "1" is already on line 2' in said
    assert "line 4: this row has no id" in said
    assert 'line 5: "Total : 2" has no name' in said


def test_an_encoding_that_had_to_be_guessed_is_named(roster):
    found = roster(CLEAN.encode("mac_roman"))
    assert found.students == CLASS
    assert "was read as mac_roman" in str(found.warnings[0])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "is empty"),
        ("student,name\n", "lists no student"),
        ("007,Zoé\n012,Noël\n", "no header was recognised"),
        ("student,name\na1,Ana\nA1,Bo\n", 'line 3: the id "A1" is already on line 2'),
        ("name\nAna Li\nAna Li\n", "line 3: .* to tell them apart"),
        ("student,name\n2.01E+11,Ana\n", "line 2: a spreadsheet turned this id"),
        ("student,name,group\n,,TD A\n", "line 2: this row has no id, email or name"),
        ('student,name\n1,"Ana\n2,Bo\n', "line 2: a quotation mark"),
        ("student,name\n1,Li, Ana\n", "line 2: this row has 3 cells"),
        (b"\xd0\xcf\x11\xe0 an old workbook", "save it as CSV or XLSX"),
        (b"PK\x03\x04 cut short", "workbook is damaged"),
    ],
)
def test_a_roster_that_cannot_be_trusted_names_the_cause(roster, content, said):
    with pytest.raises(ExogenError, match=rf"class\.csv.*{said}"):
        roster(content)


@pytest.mark.parametrize(
    ("codec", "names"),
    [("gbk", "王伟 李娜 张敏杰"), ("big5", "王偉 張敏傑"), ("euc_kr", "김민수 이서연")],
)
def test_a_few_names_in_an_east_asian_code_page_are_read_and_the_guess_told(roster, codec, names):
    rows = "".join(f"{rank},{name}\n" for rank, name in enumerate(names.split()))
    read = roster(f"student,name\n{rows}".encode(codec))
    assert [student.name for student in read.students] == names.split()
    assert "not in UTF-8" in str(read.warnings[0])


def test_an_email_repeated_in_another_case_is_the_same_student(roster):
    read = roster("email\nzoe@example.org\nZoe@Example.org\n")
    assert [student.id for student in read.students] == ["zoe@example.org"]
    assert len(read.warnings) == 1


def test_a_workbook_is_measured_before_it_is_unpacked(roster):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(workbooks.MAX_UNPACKED_BYTES // 1_000_000 + 1):
            member.write(bytes(1_000_000))
    with pytest.raises(ExogenError, match="too large once unpacked"):
        roster(packed.getvalue())


@pytest.mark.parametrize("cell", ["\na", ",a"])
def test_too_many_rows_or_columns_are_refused(roster, cell):
    with pytest.raises(ExogenError, match="more than 100000 rows"):
        roster("student" + cell * (tables.MAX_ROWS + 5))
