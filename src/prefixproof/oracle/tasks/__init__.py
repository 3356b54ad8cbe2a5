"""The tasks. Each is a module of its name that defines `TASK`, a subclass of `Task`."""

from importlib import import_module
from typing import Any

from prefixproof.model.errors import InputError, quoted
from prefixproof.oracle.domain import Domain
from prefixproof.oracle.task import Task

TASKS = ("huffman", "limited", "canonical", "decode", "verhoeff", "inflate", "hpack")


def task_named(name: str, domain: Domain) -> Task[Any]:
    if name not in TASKS:
        raise InputError(f"there is no task {quoted(name)}; choose from {', '.join(TASKS)}")
    task: Task[Any] = import_module(f"{__name__}.{name}").TASK(domain)
    return task
