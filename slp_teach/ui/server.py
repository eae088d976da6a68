"""Voilà on loopback, serving the app at / and the course beside it."""

import re
import threading
import webbrowser
from typing import Any

from tornado.ioloop import PeriodicCallback
from tornado.web import RedirectHandler
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

from slp_teach.ui import course

OUTSIDE_STYLE = re.compile(r'<link rel="stylesheet" href="https://[^>]*>')
SETTINGS = [
    "--Voila.ip=127.0.0.1",
    # The lessons show their code; the app covers its own two lines.
    "--VoilaConfiguration.strip_sources=False",
    # A browser that crashes cannot say goodbye. Kernels with a page still open are spared.
    "--MappingKernelManager.cull_idle_timeout=300",
    "--MappingKernelManager.cull_interval=60",
]


class PageHandler(TornadoVoilaHandler):
    async def get(self, path: str | None = None) -> None:
        # Reading the token sets its cookie, without which a closing page cannot stop its kernel.
        _ = self.xsrf_token
        await super().get(path)

    def write(self, chunk: Any) -> None:
        # Voilà links an icon font that we do not use. On a bad network it would hold the page up.
        super().write(OUTSIDE_STYLE.sub("", chunk) if isinstance(chunk, str) else chunk)


class Server(Voila):
    def init_handlers(self) -> list[Any]:
        app = {"url": "/voila/render/app.ipynb", "permanent": False}
        routes = [
            (pattern, PageHandler if handler is TornadoVoilaHandler else handler, *rest)
            for pattern, handler, *rest in super().init_handlers()
        ]
        return [(self.server_url, RedirectHandler, app), *routes]

    def launch_browser(self) -> None:
        # Voilà would open a file in the temp folder, which a snap or Flatpak browser cannot see.
        address = self.connection_url + self.base_url.lstrip("/")
        threading.Thread(target=webbrowser.open, args=(address, 2), daemon=True).start()

    def listen(self) -> None:
        # On Windows, Ctrl-C is not noticed until something else wakes the event loop.
        PeriodicCallback(lambda: None, 500).start()
        super().listen()


def serve(port: int | None, browser: bool) -> None:
    # A port that was asked for is not silently swapped for the next free one.
    where = [] if port is None else [f"--port={port}", "--Voila.port_retries=0"]
    flags = [f"--Voila.open_browser={browser}", *SETTINGS, *where]
    Server.launch_instance([str(course.FOLDER), *flags])
