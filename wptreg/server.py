"""The HTTP service: a thin layer over the public API."""

from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ConfigDict, Field

from wptreg.errors import Error, InputError
from wptreg.inputs.documents import parse_mapping
from wptreg.rulebook import Rulebook

LARGEST_BODY = 64 * 2**10
MOST_FREQUENCIES = 1000

_Message = MutableMapping[str, Any]
_Receive = Callable[[], Awaitable[_Message]]
_Send = Callable[[_Message], Awaitable[None]]


class _Query(BaseModel):
    model_config = ConfigDict(extra="forbid")

    device: dict[str, Any] = Field(description="The facts, as in a device file.")
    on: str | None = Field(None, description="The day asked about, as 2026-04-01. Today, if left out.")
    lang: str = "en"


class AppliesQuery(_Query):
    standings: list[str] | None = None


class LimitQuery(_Query):
    at: list[str] = Field(min_length=1, max_length=MOST_FREQUENCIES, description="Frequencies, each with its unit.")
    quantity: str | None = None
    detector: str | None = None
    distance: str | None = None
    standing: str | None = None


class Refusal(BaseModel):
    error: str


def _refusal(status: int, message: str) -> JSONResponse:
    return JSONResponse({"error": message.encode(errors="replace").decode()}, status)


class _BodyGuard:
    """Holds each body to the cap as it arrives, and refuses a key given twice, which a JSON parser lets pass."""

    def __init__(self, app: Callable[[_Message, _Receive, _Send], Awaitable[None]]) -> None:
        self.app = app

    async def __call__(self, scope: _Message, receive: _Receive, send: _Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        body, more = b"", True
        while more:
            message = await receive()
            body, more = body + message.get("body", b""), message.get("more_body", False)
            if len(body) > LARGEST_BODY:
                return await _refusal(413, f"the body is over the limit of {LARGEST_BODY} bytes")(scope, receive, send)
        try:
            if body:
                parse_mapping(body.decode("utf-8-sig", errors="replace"), "body.json")
        except InputError as error:
            return await _refusal(422, str(error))(scope, receive, send)
        waiting = [{"type": "http.request", "body": body}]

        async def replay() -> _Message:
            return waiting.pop() if waiting else await receive()

        return await self.app(scope, replay, send)


def make_app(book: Rulebook) -> FastAPI:
    refused: dict[int | str, dict[str, Any]] = {413: {"model": Refusal}, 422: {"model": Refusal}}
    app = FastAPI(title="wptreg", version=book.version, redoc_url=None, responses=refused)
    app.add_middleware(_BodyGuard)

    @app.exception_handler(Error)
    def refuse(request: Request, error: Error) -> JSONResponse:
        return _refusal(422 if isinstance(error, InputError) else 500, str(error))

    @app.exception_handler(RequestValidationError)
    def refuse_shape(request: Request, error: RequestValidationError) -> JSONResponse:
        return _refusal(422, "; ".join(f"{'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()))

    @app.post("/applies")
    def applies(query: AppliesQuery) -> dict[str, Any]:
        """Which requirements apply to a device. The reply is that of `wptreg applies --json`."""
        return book.applies(**dict(query)).to_dict()

    @app.post("/limit")
    def limit(query: LimitQuery) -> list[dict[str, Any]]:
        """The limit at each frequency. Where it hangs on facts not given, `missing` names them."""
        return [reading.to_dict() for reading in book.limit_at(**dict(query))]

    @app.get("/clauses/{id}", response_model=None, responses={404: {"model": Refusal}})
    def clause(id: str) -> dict[str, Any] | JSONResponse:
        """One clause, as in the export."""
        try:
            return book.clause(id)
        except InputError as error:
            return _refusal(404, str(error))

    return app
