"""Makes Voilà on a Jupyter server behave as it does under the slp-teach command."""

from typing import Any


def set_xsrf_cookie(request: Any, **_: Any) -> None:
    # Reading the token sets its cookie, without which a closing page cannot stop its kernel.
    _token = request.xsrf_token


voila = get_config().VoilaConfiguration  # noqa: F821 (Jupyter provides it)
voila.prelaunch_hook = set_xsrf_cookie
voila.strip_sources = False  # the lessons show their code
