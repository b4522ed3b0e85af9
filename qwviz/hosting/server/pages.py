"""Answer the requests for pages: the dashboard, the list of lessons, each lesson, and the refusals."""

import contextlib
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import jinja2
from jupyter_server.base.handlers import JupyterHandler
from nbconvert.filters import strip_ansi
from tornado import web
from tornado.iostream import StreamClosedError

from qwviz.hosting.server.address import is_loopback
from qwviz.hosting.server.frontend import for_dashboard
from qwviz.hosting.server.kernels import Kernels
from qwviz.hosting.server.lessons import DASHBOARD, find_lessons, glossary_in
from qwviz.hosting.server.prose import render_code, render_markdown
from qwviz.hosting.server.waiting import awaited

_LIVE_FORMATS = ("application/vnd.jupyter.widget-view+json", "application/vnd.plotly.v1+json")


def _live_formats(formats: dict[str, Any]) -> dict[str, Any]:
    """Leave out the still picture that a view carries for GitHub: this page runs the view itself."""
    return {name: formats[name] for name in _LIVE_FORMATS if name in formats} or formats


_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_templates.filters.update(
    markdown=render_markdown,
    code=render_code,
    strip_ansi=strip_ansi,
    live_formats=_live_formats,
    awaited=awaited,
)

# The browser itself refuses whatever a page might ask of another server. Widgets load as blobs, and plotly
# compiles functions.
_POLICY = "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'; frame-ancestors 'self'"


class Page(JupyterHandler):
    """A page for those who hold the token, if there is one."""

    @property
    def content_security_policy(self) -> str:
        return _POLICY

    @property
    def kernels(self) -> Kernels:
        return self.settings["kernels"]

    @property
    def folder(self) -> Path:
        return self.settings["lessons_folder"]

    async def prepare(self, **options: Any) -> None:
        try:
            await super().prepare()
        except web.HTTPError:
            # Jupyter says 403 both to a foreign host name and to a missing token.
            raise web.HTTPError(401 if self.check_host() else 403) from None
        self.set_header("Cache-Control", "no-store")
        if "token" in self.request.query_arguments:
            # The cookie holds it now, so it need not stay on the projector.
            self.redirect("/" + self.request.path.lstrip("/\\"))

    def get_login_url(self) -> str:
        """There is no such page: the refusal itself asks for the token."""
        raise web.HTTPError(403)

    def show(self, template: str, **values: Any) -> None:
        self.write(
            _templates.get_template(template).render(has_glossary=self.settings.get("has_glossary"), **values)
        )

    def class_link(self) -> str:
        """The class's link, for Share. Its token opens only these pages, which run no visitor's code."""
        link = urlsplit(self.settings["class_link"])
        # The name that a visitor came by is known to work, but "localhost" works for nobody else.
        if self.settings["allow_remote_access"] and is_loopback(self.request.host_name.strip("[]")):
            return link.geturl()
        return link._replace(scheme="", netloc="").geturl()

    def write_error(self, status_code: int, **details: Any) -> None:
        self.show("refusal.html", status=status_code, settings=self.settings)

    def log_exception(self, kind: Any, error: Any, trace: Any) -> None:
        if not isinstance(error, web.HTTPError):
            super().log_exception(kind, error, trace)

    def get(self, *_: str) -> Any:
        raise web.HTTPError(404)


class LessonList(Page):
    def get(self, *_: str) -> None:
        self.show("lessons.html", lessons=find_lessons(self.folder))


class Glossary(Page):
    def get(self, *_: str) -> None:
        if not (glossary := glossary_in(self.folder)):
            raise web.HTTPError(404)
        self.show("glossary.html", glossary=glossary)


class NotebookPage(Page):
    """The text goes out at once, and each output follows as its cell finishes."""

    _kernel_id = ""

    async def run(self, path: Path, template: str, config: dict[str, Any], **values: Any) -> None:
        if self.kernels.full:
            raise web.HTTPError(503)
        visit = self.kernels.admit(path)
        self._kernel_id = visit.kernel_id
        # Reading the token sets the cookie that Voilà sends back when the page closes.
        self.xsrf_token  # noqa: B018
        config = {**config, "kernelId": visit.kernel_id}
        self.show(
            template,
            cells=visit.notebook.cells,
            page_config=config,
            dashboard_link=self.class_link(),
            **values,
        )
        with contextlib.suppress(StreamClosedError):
            await self.flush()
            async for index, outputs in visit.results():
                self.show("outputs.html", index=index, outputs=outputs)
                await self.flush()

    def on_connection_close(self) -> None:
        self.kernels.dismiss(self._kernel_id)


class Dashboard(NotebookPage):
    async def get(self, *_: str) -> None:
        await self.run(self.folder / DASHBOARD, "dashboard.html", for_dashboard(self.settings["page_config"]))


class LessonPage(NotebookPage):
    async def get(self, name: str = "", *_: str) -> None:
        lesson = next((each for each in find_lessons(self.folder) if each.path.name == name), None)
        if lesson is None:
            raise web.HTTPError(404)
        await self.run(lesson.path, "lesson.html", self.settings["page_config"], lesson=lesson)


class KernelStatus(Page):
    """A page asks here whether its kernel still runs, and says here that it has closed."""

    def get(self, kernel_id: str = "", *_: str) -> None:
        self.write({"alive": self.kernels.hear_from(kernel_id)})

    def post(self, kernel_id: str) -> None:
        self.kernels.dismiss(kernel_id)
        self.set_status(204)


class OwnFile(web.StaticFileHandler):
    """The browser asks each time whether its copy is current, so an upgrade never meets a stale script."""

    def set_extra_headers(self, path: str) -> None:
        self.set_header("Cache-Control", "no-cache")
