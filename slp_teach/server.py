"""Voilà on loopback, serving the app at / and the course beside it."""

from typing import Any

from tornado.web import RedirectHandler
from voila.app import Voila

from slp_teach import course


class Server(Voila):
    def init_handlers(self) -> list[Any]:
        home = (
            self.server_url,
            RedirectHandler,
            {"url": "/voila/render/app.ipynb", "permanent": False},
        )
        return [home, *super().init_handlers()]


def serve(port: int | None, browser: bool) -> None:
    # A port that was asked for is not silently swapped for the next free one.
    where = [] if port is None else [f"--port={port}", "--Voila.port_retries=0"]
    # The lessons show their code; the app covers its own two lines.
    where.append("--VoilaConfiguration.strip_sources=False")
    Server.launch_instance(
        [str(course.FOLDER), "--Voila.ip=127.0.0.1", f"--Voila.open_browser={browser}", *where]
    )
