"""`preview`: a page on this machine alone, redrawn whenever the file is saved."""

import json
from functools import partial
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from exogen.authoring.view import View
from exogen.errors import ExogenError, error, require_language
from exogen.exercises.source import locate
from exogen.locale import LANGUAGES, text

_HOST = "127.0.0.1"
_PAGE = Path(__file__).with_name("page")
_ASSETS = {"/preview.js": "text/javascript", "/preview.css": "text/css"}
_PDFS = ("/sheet.pdf", "/solution.pdf")
_POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'"
_LONGEST_REQUEST = 1_000_000


class PreviewServer(ThreadingHTTPServer):
    daemon_threads = True

    def __init__(
        self,
        source: str,
        *,
        port: int = 0,
        seed: int | None = None,
        lang: str | None = None,
        spoken: str = "en",
    ) -> None:
        path = locate(source, ("banks", "templates"))
        self.view, self.lock = View(path, spoken), Lock()
        environment = Environment(
            loader=FileSystemLoader(_PAGE), autoescape=True, undefined=StrictUndefined
        )
        self.index = environment.get_template("preview.html.j2").render(
            name=path.name, seed=seed or 0, lang=lang, spoken=spoken, languages=LANGUAGES,
            say=partial(_say, spoken),
        )  # fmt: skip
        try:
            super().__init__((_HOST, port), _Handler)
        except OSError as refusal:
            raise error("preview.port", port=port, cause=refusal.strerror) from None

    @property
    def address(self) -> str:
        return f"http://{_HOST}:{self.server_port}/"


def _say(lang: str, key: str) -> str:
    return text(f"preview.{key}", lang)


class _Handler(BaseHTTPRequestHandler):
    server: PreviewServer

    def do_GET(self) -> None:
        # Another site's name pointed at this machine must not read the answers.
        if self.headers.get("Host", "").partition(":")[0] not in (_HOST, "localhost"):
            return self.send_error(HTTPStatus.FORBIDDEN)
        address, view = urlsplit(self.path), self.server.view
        stamp = view.stamp()
        try:
            found = self._content(address.path, dict(parse_qsl(address.query)))
        except ExogenError as refusal:
            found = _json({"faults": [fault.text(view.spoken) for fault in refusal.messages]})
        except _BadRequest:
            return self.send_error(HTTPStatus.BAD_REQUEST)
        except Exception as fault:  # with its stamp, the page waits for the next save
            said = text("preview.our_fault", view.spoken, fault=repr(fault))
            found = _json({"stamp": stamp, "faults": [said]})
        if found is None:
            return self.send_error(HTTPStatus.NOT_FOUND)
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", found[0])
        self.send_header("Content-Length", str(len(found[1])))
        self.send_header("Cache-Control", "no-store")
        if address.path == "/":
            self.send_header("Content-Security-Policy", _POLICY)
        self.end_headers()
        try:
            self.wfile.write(found[1])
        except ConnectionError:  # the page was closed or reloaded meanwhile
            return None

    do_POST = do_GET

    def _content(self, path: str, query: dict[str, str]) -> tuple[str, bytes] | None:
        view = self.server.view
        if path == "/":
            return "text/html; charset=utf-8", self.server.index.encode()
        if path in _ASSETS:
            return f"{_ASSETS[path]}; charset=utf-8", (_PAGE / path[1:]).read_bytes()
        seed, typed = self._request(query)
        lang = require_language(query["lang"]) if "lang" in query else None
        with self.server.lock:  # the engines and the caches serve one request at a time
            if path == "/stamp":
                return _json({"stamp": view.stamp()})
            if path == "/page":
                return _json(view.page(seed, lang))
            if path == "/verdict":
                return _json(view.verdict(seed, lang, query.get("column", ""), typed))
            if path in _PDFS:
                return "application/pdf", view.pdf(_PDFS.index(path), seed, lang)
        return None

    def _request(self, query: dict[str, str]) -> tuple[int, dict[str, str]]:
        try:
            size = min(max(int(self.headers.get("Content-Length", 0)), 0), _LONGEST_REQUEST)
            return int(query.get("seed", 0)), dict(parse_qsl(self.rfile.read(size).decode()))
        except ValueError:
            raise _BadRequest from None

    def log_message(self, format: str, *arguments: Any) -> None:
        """The page asks twice a second whether the file changed: that is not news."""


class _BadRequest(Exception):
    pass


def _json(data: dict[str, Any]) -> tuple[str, bytes]:
    return "application/json", json.dumps(data).encode()
