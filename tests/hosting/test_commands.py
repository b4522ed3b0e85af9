"""The options of serve and lab. No test here opens a port to other machines."""

import re
import socket
import webbrowser
from queue import Queue

import pytest
from tornado.netutil import bind_sockets

from qwviz.cli.main import main
from qwviz.hosting.server import address, lessons, server


@pytest.fixture
def served(monkeypatch):
    """Note what `qwviz serve` asks of the server. Whatever the host, the port is opened on loopback."""
    asked = {}

    def note(sockets, folder, *, on_ready, **options):
        asked.update(options, port=sockets[0].getsockname()[1])
        on_ready()
        sockets[0].close()

    monkeypatch.setattr(server, "serve", note)
    monkeypatch.setattr(address, "bind_sockets", lambda port, host: bind_sockets(port, "127.0.0.1"))
    monkeypatch.setattr(address, "_own_addresses", lambda: ["teacher.example"])
    return asked


def serve(*options):
    return main(["serve", "--no-browser", "--port", "0", *options])


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "::1"])
def test_this_machine_needs_no_token(served, capsys, host):
    assert serve("--host", host) == 0
    assert (served["token"], served["local"]) == ("", True)
    assert "Hand out" not in capsys.readouterr().out


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "teacher.example"])
def test_other_machines_need_a_token_and_get_a_link(served, capsys, host):
    assert serve("--host", host) == 0
    assert re.fullmatch("[0-9a-f]{24}", served["token"])
    assert not served["local"]
    link = f"http://teacher.example:{served['port']}/?token={served['token']}"
    assert f"Hand out this link: {link}\n" in capsys.readouterr().out
    assert served["class_link"] == link


def test_the_token_can_be_waived(served):
    assert serve("--host", "0.0.0.0", "--no-token") == 0
    assert served["token"] == ""


def test_the_browser_opens_on_the_dashboard(served, monkeypatch):
    opened = Queue()
    monkeypatch.setattr(webbrowser, "open", opened.put)
    assert main(["serve", "--port", "0"]) == 0
    assert opened.get(timeout=30) == f"http://127.0.0.1:{served['port']}/"


def test_a_busy_port_gets_the_next_free_one_or_a_sentence(served, capsys, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = taken.getsockname()[1]
        assert serve("--port", str(busy)) == 0
        assert busy < served["port"] < busy + address.PORTS_TO_TRY
        assert f"Port {busy} is busy, so this is port {served['port']}." in capsys.readouterr().out
        monkeypatch.setattr(address, "PORTS_TO_TRY", 1)
        assert serve("--port", str(busy)) == 2
        assert "busy. Choose another with --port" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "sentence"),
    [
        (["--port", "70000"], "There is no port 70000"),
        (["--max-visitors", "0"], "1 or more"),
        (["--token", ""], "letters, digits"),
        (["--token", "a&b"], "letters, digits"),
        (["--lessons", "nowhere"], "has no explorer.ipynb"),
    ],
)
def test_a_bad_option_is_a_sentence(served, capsys, options, sentence):
    assert serve(*options) == 2
    assert sentence in capsys.readouterr().err
    assert not served


@pytest.mark.parametrize(
    ("error", "sentence"),
    [(socket.gaierror("not known"), "Give --host an address"), (PermissionError(), "You may not use port")],
)
def test_a_refusal_by_the_system_is_a_sentence(monkeypatch, capsys, error, sentence):
    def refuse(port, host):
        raise error

    monkeypatch.setattr(address, "bind_sockets", refuse)
    assert serve() == 2
    assert sentence in capsys.readouterr().err


def test_ports_that_windows_reserves_are_passed_over(served, monkeypatch, capsys):
    def bind(port, host):
        if port < 9300:  # more of them than PORTS_TO_TRY
            raise PermissionError(13, "An attempt was made to access a socket in a way forbidden")
        return bind_sockets(port, "127.0.0.1")

    monkeypatch.setattr(address, "bind_sockets", bind)
    assert serve("--port", "8866") == 0
    assert served["port"] >= 9300
    assert f"so this is port {served['port']}." in capsys.readouterr().out


def test_an_ipv6_address_is_bracketed_in_a_link():
    assert address.links("::1", 8866, "") == ["http://[::1]:8866/"]


def test_lab_copies_what_is_missing_and_keeps_the_rest(tmp_path, capsys):
    folder = tmp_path / "Übung 1"
    folder.mkdir()
    (folder / "explorer.ipynb").write_text("my work", encoding="utf-8")
    assert main(["lab", str(folder), "--copy-only"]) == 0
    assert "1 kept" in capsys.readouterr().out
    assert (folder / "explorer.ipynb").read_text(encoding="utf-8") == "my work"
    for lesson in lessons.find_lessons():
        assert (folder / lesson.path.name).read_bytes() == lesson.path.read_bytes()


def test_lab_refuses_a_file_for_a_folder(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["lab", str(tmp_path / "file"), "--copy-only"]) == 2
    assert "Name a folder that you can write to" in capsys.readouterr().err
