"""Who may use the server: this computer's browser, at the address that was printed."""

from __future__ import annotations

import hmac

from flask import Flask, Response, request

HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def guard(app: Flask, token: str) -> None:
    """The token leads each path. A cookie would be sent to every other port of this computer too."""

    @app.before_request
    def refuse_strangers() -> Response | None:
        host = f"127.0.0.1:{request.environ['SERVER_PORT']}"
        has_token = hmac.compare_digest(request.path.split("/")[1].encode(), token.encode())
        is_ours = request.headers.get("Host") == host and request.headers.get("Origin") in (None, f"http://{host}")
        if has_token and is_ours:
            return None
        return Response("Use the address that duos open printed.", 403, mimetype="text/plain")

    @app.after_request
    def keep_private(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response
