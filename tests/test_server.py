"""`wptreg serve` as a real process, on a loopback port of its own."""

import json
import re
import subprocess
import sys
from http.client import HTTPConnection

import pytest


@pytest.fixture(scope="module")
def ask(book):
    command = [sys.executable, "-m", "wptreg", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            port = int(re.search(r"http://127\.0\.0\.1:(\d+)", server.stderr.readline())[1])

            def request(path, body=None):
                connection = HTTPConnection("127.0.0.1", port, timeout=60)
                data = json.dumps(body).encode() if isinstance(body, dict) else body
                connection.request("POST" if body else "GET", path, data, {"Content-Type": "application/json"})
                response = connection.getresponse()
                text = response.read().decode()
                connection.close()
                return response.status, json.loads(text) if "json" in response.headers["Content-Type"] else text

            yield request
        finally:
            server.terminate()


def test_applies_gives_the_apis_answer(ask, book, ev):
    expected = book.applies(ev, on="2026-04-01", lang="ja").to_dict()
    assert ask("/applies", {"device": ev, "on": "2026-04-01", "lang": "ja"}) == (200, expected)


def test_limit(ask, ev):
    status, [reading] = ask("/limit", {"device": ev, "at": ["79 kHz"]})
    assert (status, reading["limit"]) == (200, 68.4)


def test_clause_look_up(ask):
    assert ask("/clauses/ordinance.art45.rails")[1]["pinpoint"] == "第45条第3号"
    assert ask("/clauses/nothing")[0] == 404


def test_the_openapi_page(ask):
    assert set(ask("/openapi.json")[1]["paths"]) == {"/applies", "/limit", "/clauses/{id}"}
    assert "/openapi.json" in ask("/docs")[1]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"device": {"power": "7.7"}}, 422, "no unit"),
        ({"devise": {}}, 422, "devise"),
        (b'{"device": {"use": "ev", "use": "robot"}}', 422, "given twice"),
        (b'{"device": {"use": "\\ud800"}}', 422, "`use`"),
        (b"{", 422, "not valid JSON"),
        (b"[" * 60_000, 422, "nested"),
        (b" " * 70_000, 413, "over the limit"),
        ([b" " * 40_000] * 2, 413, "over the limit"),
    ],
    ids=range(8),
)
def test_refusals(ask, body, status, cause):
    answer = ask("/applies", body)
    assert answer[0] == status
    assert cause in answer[1]["error"]
