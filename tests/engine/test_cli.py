"""The attrclust command."""

import io
import json
import shlex
import sys

import pytest

from attrclust.base.notices import Fix
from attrclust.base.settings import OPTIONS
from attrclust.cli import main
from attrclust.cli.arguments import hint, parser
from tests.support.results import INPUTS, document, of_sample


@pytest.fixture
def run(capsys):
    return lambda *words: (main([*map(str, words)]), *capsys.readouterr())


def test_the_result_goes_to_stdout_and_notices_to_stderr(run):
    code, out, err = run("--sample", "weather", "--json", "--rule", "relative")
    assert (code, json.loads(out)) == (0, document(of_sample("weather", rule="relative")))
    assert "notice[few-rows]: " in err


def test_the_summary(run):
    _, out, _ = run(INPUTS / "excel-danish.csv")
    for words in ("60 of 60 rows used", "belong together", "Add --check", "delimiter ';'", "patient_id: excluded"):
        assert words in out


def test_flags_win_over_the_settings_file(run, tmp_path):
    (tmp_path / "s.json").write_text('{"format": 1, "rank": true, "factors": 2, "nominal": "optimal"}')
    _, out, _ = run(INPUTS / "clinic.csv", "--settings", tmp_path / "s.json", "--no-rank", "--factors", 3, "--json")
    assert [json.loads(out)["settings"][key] for key in ("rank", "factors", "nominal")] == [False, 3, "optimal"]


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((INPUTS / "excel-unicode.txt").read_bytes())))
    assert json.loads(run("-", "--json")[1])["rows"]["used"] == 60


def test_check(run):
    for cluster in json.loads(run("--sample", "weather", "--check", "--json")[1])["clusters"]["absolute"]:
        assert 0.05 < cluster["chance"] <= 1
        assert 0 < cluster["stability"] < 1


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["absent.csv"], "file-not-found"),
        ([INPUTS / "header-only.csv"], "no-rows"),
        (["--sample", "weather", "--min-variance", "2"], "bad-option"),
        (["--sample", "weather", "--factors", "many"], "bad-option"),
        (["--sample", "iris"], "bad-option"),
        (["--sample", "weather", "--out", INPUTS / "clinic.csv"], "cannot-write"),
    ],
)
def test_a_fault_is_one_line_and_exit_code_2(run, words, code):
    status, out, err = run(*words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(f"error[{code}]: ")


def test_names_cannot_command_the_terminal(run, tmp_path):
    (tmp_path / "t.csv").write_text((INPUTS / "clinic.csv").read_text("utf-8").replace("urea", "\x1b[2Jurea"), "utf-8")
    _, out, err = run(tmp_path / "t.csv")
    assert "[2Jurea" in out
    assert "\x1b" not in out + err


@pytest.mark.native
def test_plot(run, tmp_path):
    assert run("--sample", "weather", "--plot", tmp_path / "w.png")[0] == 0
    assert (tmp_path / "w.png").read_bytes().startswith(b"\x89PNG")


def test_plot_without_matplotlib(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert run("--sample", "weather", "--plot", "w.png")[2].startswith("error[missing-package]")


@pytest.mark.native
def test_a_terminal_gets_a_progress_bar(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Shuffling columns" in run("--sample", "weather", "--check")[2]


def test_settings_are_laid_over_a_samples_own_and_a_flag_beats_a_saved_count(run, tmp_path):
    (tmp_path / "s.json").write_text('{"factors": 3}')
    out = run("--sample", "mushroom", "--settings", tmp_path / "s.json", "--min-variance", "0.55", "--json")[1]
    assert json.loads(out)["factors"] == 14


def test_columns_are_excluded_by_name(run, tmp_path):
    (tmp_path / "t.csv").write_text(
        (INPUTS / "clinic.csv").read_text("utf-8").replace("urea", '"urea, blood"'), "utf-8"
    )
    out = run(tmp_path / "t.csv", "--exclude", 'pain, "urea, blood"', "--exclude", "site", "--json")[1]
    excluded = {column["name"] for column in json.loads(out)["columns"] if column["type"] == "excluded"}
    assert excluded == {"patient_id", "pain", "urea, blood", "site"}
    code, _, err = run(tmp_path / "t.csv", "--exclude", "pian")
    assert (code, "“pian”" in err) == (2, True)


def test_ordinary_columns_share_a_line(run):
    assert run("--sample", "clinic")[1].partition("Read with")[2].count("\n") == 4


def test_the_help_has_examples_groups_and_every_setting(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    text = capsys.readouterr().out
    assert text.index("examples:") < text.index("everyday:") < text.index("--exclude A,B") < text.index("reading the")
    everyday = text.split("everyday:")[1].split("\n\n")[0]
    assert all(f"  --{flag}" in everyday for flag in ("method", "check", "out", "outcomes", "scales", "settings"))
    assert everyday.count("\n  --") < len(OPTIONS) / 4
    assert all(f"--{name.replace('_', '-')}" in text for name, item in OPTIONS.items() if item.kind != "record")


@pytest.mark.parametrize(
    "settings",
    [{"weights": "-my weight", "rank": False}, {"rising": ["a, b", "it's"], "factors": 3}],
)
def test_a_hint_can_be_pasted(settings):
    words = shlex.split(hint(Fix("Do", settings)).removeprefix(" Do: "))
    assert settings.items() <= vars(parser().parse_args(words)).items()
