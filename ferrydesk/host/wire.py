"""What the host and the worker process say to each other, as MessagePack."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import msgspec

from ferrydesk.host.context import Update
from ferrydesk.host.results import Proposal, Result
from ferrydesk.model.project import Project


@dataclass(frozen=True)
class Job:
    model: str
    project: Project
    day: date
    time_limit: float
    values: dict[str, Any] = field(default_factory=dict)
    seed: int = 0


@dataclass(frozen=True)
class Failure:
    message: str
    details: str = ""
    """A traceback, for the plugin's author."""
    bad_input: bool = False


@dataclass(frozen=True)
class Message:
    """From the worker. A result or a failure is the last."""

    update: Update | None = None
    result: Result | None = None
    failure: Failure | None = None


def _plain(value: Any) -> Any:
    """numpy's numbers and arrays, which models hand over easily, as Python's."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"A result holds plain data only, not {type(value).__name__}.")


def encode_job(job: Job) -> bytes:
    return msgspec.msgpack.encode(job)


def decode_job(data: bytes) -> Job:
    return msgspec.msgpack.decode(data, type=Job)


def _with_proposals(message: Message, change: Callable[[Proposal], Proposal]) -> Message:
    def changed(result: Result) -> Result:
        proposals = tuple(map(change, result.proposals))
        choices = tuple(
            msgspec.structs.replace(each, proposal=change(each.proposal)) for each in result.choices
        )
        return msgspec.structs.replace(result, proposals=proposals, choices=choices)

    if message.update and message.update.best:
        return replace(message, update=replace(message.update, best=changed(message.update.best)))
    return replace(message, result=changed(message.result)) if message.result else message


class Wire:
    """A proposal often repeats a whole season to change one day. So a sailing that both sides have
    travels as its position in the project's current timetable, and is shared again on arrival."""

    def __init__(self, project: Project) -> None:
        self._known = project.timetable.sailings
        self._position = {id(sailing): at for at, sailing in enumerate(self._known)}

    def encode(self, message: Message) -> bytes:
        orders: list[list[int]] = []

        def strip(proposal: Proposal) -> Proposal:
            orders.append([self._position.get(id(sailing), -1) for sailing in proposal.sailings or ()])
            if proposal.sailings is None:
                return proposal
            new = tuple(sailing for sailing, at in zip(proposal.sailings, orders[-1], strict=True) if at < 0)
            return msgspec.structs.replace(proposal, sailings=new)

        return msgspec.msgpack.encode((_with_proposals(message, strip), orders), enc_hook=_plain)

    def decode(self, data: bytes) -> Message:
        message, orders = msgspec.msgpack.decode(data, type=tuple[Message, list[list[int]]])

        def restore(proposal: Proposal) -> Proposal:
            order = orders.pop(0)
            if proposal.sailings is None:
                return proposal
            new = iter(proposal.sailings)
            whole = tuple([next(new) if at < 0 else self._known[at] for at in order])
            return msgspec.structs.replace(proposal, sailings=whole)

        return _with_proposals(message, restore)
