"""Progress in a pipe or a log."""

from threading import Event

import pytest

from stokesc import progress


@pytest.fixture
def in_a_log(monkeypatch):
    monkeypatch.setattr(progress, "_LINE_DELAY", -1.0)
    monkeypatch.setattr(progress, "plain_lines", Event())
    return progress.plain_lines


def test_only_the_command_line_writes_lines(in_a_log, capsys):
    assert list(progress.progress("abc", "spelling")) == list("abc")
    assert capsys.readouterr().err == ""
    in_a_log.set()
    assert list(progress.progress("abc", "spelling")) == list("abc")
    assert capsys.readouterr().err == "spelling: 0 of 3\n"


def test_work_with_no_steps_gets_a_line(in_a_log, monkeypatch):
    lines = []
    printed = Event()

    def note(line, **_):
        lines.append(line)
        printed.set()

    monkeypatch.setattr(progress, "print", note, raising=False)
    in_a_log.set()
    with progress.working("routing"):
        assert printed.wait(60)
    assert lines[0].startswith("routing: ") and lines[0].endswith("s so far")
