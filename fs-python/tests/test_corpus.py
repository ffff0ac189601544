"""`table`, `check` and `files`."""

import csv
import gzip
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import teifs

NOUN = '<fs><f name="pos"><symbol value="noun"/></f></fs>'


def command(*arguments):
    run = [sys.executable, "-m", "teifs", *map(str, arguments)]
    return subprocess.run(run, capture_output=True).stdout.decode()


def assert_same_as_command(frame, *arguments):
    printed = command("annotations", "--format=csv", "--verbatim", *arguments)
    rows = list(csv.reader(io.StringIO(printed, newline="")))
    assert len(rows) > 1
    assert [list(frame.columns), *frame.to_numpy().tolist()] == rows


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"where": "[pos: verb]", "complete": True}, ["--where=[pos: verb]", "--complete"]),
        ({"complete": True, "optional_defaults": False}, ["--complete", "--no-optional-defaults"]),
        ({"reading": "chosen", "context": 2}, ["--reading=chosen", "--context=2"]),
        ({"columns": ["pos", "text", "pos"], "jobs": 1}, ["--columns=pos,text,pos"]),
    ],
)
def test_a_table_is_the_commands(options, flags):
    frame = teifs.table(Path("samples/corpus"), **options)
    assert_same_as_command(frame, *flags, "samples/corpus")


@pytest.mark.filterwarnings("ignore::teifs.CorpusWarning")
@pytest.mark.parametrize("corpus", ["korap", "nkjp-liner2", "catma"])
def test_the_table_of_a_real_corpus_is_the_commands(shared, corpus):
    path = shared / "real" / corpus
    assert_same_as_command(teifs.table(path), path)


@pytest.mark.filterwarnings("ignore::teifs.CorpusWarning")
def test_a_zipped_corpus_gives_the_words_that_lxml_finds(shared):
    archive = shared / "standoff/korap-zip/wdf19.tree_tagger.zip"
    with gzip.open(shared / "expected/wdf19.tsv.gz", "rt", encoding="utf-8", newline="") as file:
        expected = [row["text"] for row in csv.DictReader(file, delimiter="\t")]
    assert teifs.table(archive, reading="chosen")["text"].tolist() == expected

    documents = map(teifs.open, teifs.files(archive))
    assert [each.text for document in documents for each in document.annotations()] == expected


def test_the_options_for_the_text_are_applied(write):
    path = write("a.xml", f"<w><choice><orig>olde</orig><reg>old</reg></choice>{NOUN}</w>")
    assert teifs.table(path)["text"].tolist() == ["old"]
    assert teifs.table(path, choice="original")["text"].tolist() == ["olde"]

    path = write("b.xml", f"<person>{NOUN}</person>")
    with pytest.warns(teifs.CorpusWarning, match=r"host=\['person'\]"):
        assert len(teifs.table(path)) == 0
    assert teifs.table(path, host="person", allow="missing-text")["pos"].tolist() == ["noun"]

    notes = "samples/layouts/catma/notes.xml"
    expected = teifs.table(notes)["text"].tolist()
    moved = Path("samples/layouts/catma/river.txt").rename("moved.txt")
    with pytest.warns(teifs.CorpusWarning, match="text="):
        teifs.table(notes)
    assert "text=" in next(teifs.open(notes).annotations()).finding.help
    assert teifs.table(notes, text=moved)["text"].tolist() == expected


def test_cells_are_exact(write):
    words = ["null", "NA", "nan", "-ci", "=1", "007", '"', "\u200fא", "𐌰"]
    path = write("a.xml", "".join(f"<w>{word}{NOUN}</w>" for word in words))
    frame = teifs.table([path])
    assert frame["text"].tolist() == words
    assert frame["id"].tolist() == [""] * len(words)


def test_a_table_without_rows_has_columns():
    frame = teifs.table("samples/corpus", where="[pos: adverb]")
    assert len(frame) == 0
    assert "text" in frame.columns


def test_a_table_warns_of_findings_unless_they_are_allowed(write):
    path = write("a.xml", f'<w>a{NOUN}</w><w>b<fs feats="#gone"/></w>')
    with pytest.warns(teifs.CorpusWarning, match=r"1 finding.*\n  a.xml:2:.*#gone") as caught:
        assert len(teifs.table(path)) == 2
    assert [warning.filename for warning in caught] == [__file__]

    assert len(teifs.table(path, allow="dangling-pointer")) == 2
    with pytest.raises(teifs.Error, match="dangling-pointer"):
        teifs.table(path, deny=["dangling-pointer"])


def test_a_file_that_cannot_be_read_is_never_dropped_in_silence(write):
    write("texts/a.xml", "<w>")
    write("texts/b.xml", f"<w>b{NOUN}</w>")
    with pytest.raises(teifs.Error) as raised:
        teifs.table("texts")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.code, error.file, error.line) == ("malformed-xml", "texts/a.xml", 3)
    assert str(error).startswith("texts/a.xml:3:1: error[malformed-xml]: ")

    with pytest.warns(teifs.CorpusWarning, match="left out: texts/a.xml:3"):
        assert teifs.table("texts", errors="warn")["text"].tolist() == ["b"]


def test_findings_are_the_commands():
    findings = teifs.check("samples/faulty.xml")
    printed = command("check", "--format=json", "samples/faulty.xml").splitlines()
    assert len(findings) == 3
    for finding, line in zip(findings, map(json.loads, printed), strict=True):
        for name in ["code", "severity", "file", "line", "column"]:
            assert getattr(finding, name) == line[name]
        assert line["message"].startswith(finding.message)
    assert pickle.loads(pickle.dumps(findings)) == findings
    assert teifs.open("samples/faulty.xml").findings() == findings
    assert teifs.check("samples/corpus") == []


def test_check_goes_on_after_a_file_that_cannot_be_read(write):
    write("texts/a.xml", "<w>")
    Path("texts/b.xml.gz").write_bytes(b"\x1f\x8b\x08 broken")
    write("texts/c.xml", '<fs feats="#gone"/>')
    findings = teifs.check("texts")
    assert [finding.file for finding in findings] == [
        "texts/a.xml",
        "texts/b.xml.gz",
        "texts/c.xml",
    ]


def test_a_declaration_and_a_type_are_applied(write):
    path = write("a.xml", '<w>a<fs><f name="pos"><symbol value="verb"/></f></fs></w><fs n="1"/>')
    options = {"fsd": Path("samples/corpus/declaration.xml"), "type": "word"}
    assert teifs.check(path) == []
    (finding,) = teifs.check(path, **options)
    assert (finding.code, finding.severity) == ("missing-feature", "warning")
    assert teifs.check(path, deny="missing-feature", **options)[0].severity == "error"

    frame = teifs.table(path, complete=True, allow="missing-feature", **options)
    assert frame["tense"].tolist() == ["present"]


def test_a_declaration_that_checks_nothing_does_not_pass_for_a_clean_corpus(write):
    path = write("a.xml", '<w>ura<fs><f name="pos"><symbol value="nuon"/></f></fs></w>')
    declaration = Path("samples/corpus/declaration.xml")

    with pytest.warns(teifs.CorpusWarning, match="type=NAME"):
        assert teifs.check(path, fsd=declaration) == []

    findings = teifs.check(path, fsd=declaration, type="word")
    assert "out-of-range" in [finding.code for finding in findings]


def test_help_names_the_keyword_that_works(write):
    path = write("a.xml", '<fs feats="https://example.org/tags/library.xml#noun"/>')
    (finding,) = teifs.check(path)
    assert 'map={"https://example.org/tags/": FOLDER}' in finding.help
    assert teifs.check(path, map={"https://example.org/tags/": Path("samples/corpus")}) == []

    path = write("texts/b.xml", '<fs feats="#noun"/>')
    assert "library=" in teifs.check(path)[0].help
    assert teifs.check(path, library="samples/corpus/library.xml") == []

    path = write("texts/c.xml", '<fs feats="../samples/corpus/library.xml#noun"/>')
    assert teifs.check(path) == []
    assert "root=" in teifs.check(path, root="texts")[0].help


def test_files_leaves_out_what_is_included(write):
    write("texts/a.xml", '<include xmlns="http://www.w3.org/2001/XInclude" href="b.xml"/>')
    write("texts/b.xml", NOUN)
    write("texts/c.xml", NOUN)
    assert teifs.files("texts") == [Path("texts/a.xml"), Path("texts/c.xml")]


@pytest.mark.parametrize("function", [teifs.check, teifs.table, teifs.open, teifs.files])
def test_a_missing_path_is_an_error(function):
    with pytest.raises(teifs.Error) as raised:
        function("gone.xml")
    assert (raised.value.code, raised.value.file, raised.value.line) == ("io", "gone.xml", None)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"fds": "a.xml"}, TypeError, "unexpected keyword argument 'fds'"),
        ({"columns": "poss"}, ValueError, "did you mean `pos`"),
        ({"columns": []}, ValueError, "columns is empty"),
        ({"allow": "all"}, ValueError, "no finding has the code"),
        ({"dialect": "p6"}, ValueError, "dialect must be one of"),
        ({"choice": "both"}, ValueError, "choice must be one of"),
        ({"reading": "first"}, ValueError, "reading must be one of"),
        ({"context": -1}, ValueError, "context must be"),
        ({"jobs": 0}, ValueError, "jobs must be"),
        ({"errors": "ignore"}, ValueError, "errors must be"),
        ({"root": "gone"}, ValueError, "gone"),
        ({"map": {"https://example.org/": "gone"}}, ValueError, "gone"),
        ({"fsd": "gone.xml"}, teifs.Error, "gone.xml"),
        ({"where": "[pos"}, teifs.Error, "invalid-notation"),
    ],
)
def test_a_bad_option_is_named(options, error, message):
    with pytest.raises(error, match=message):
        teifs.table("samples/corpus", **options)


def test_no_files_is_not_a_clean_corpus(folder):
    (folder / "empty").mkdir()
    with pytest.raises(teifs.Error, match="no XML file"):
        teifs.check("empty")
    with pytest.raises(ValueError, match="no path"):
        teifs.check(folder.glob("*.xml"))
