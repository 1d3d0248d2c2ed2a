"""The child process in which a model runs."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from multiprocessing.connection import Connection
from typing import Any

from ferrydesk import paths
from ferrydesk.host.context import Context
from ferrydesk.host.registry import Registry, explain
from ferrydesk.host.wire import Failure, Message, Wire, decode_job
from ferrydesk.model.errors import InputError

PREPARING = "Preparing this model for its first run. Later runs start at once."
_LOCATORS = "ferrydesk.host.compiled.PackageLocator,InTreeCacheLocator,UserWideCacheLocator"


def use_compile_cache() -> None:
    """Keep numba's compiled code in the user's cache folder. Call this before numba is imported."""
    os.environ.setdefault("NUMBA_CACHE_DIR", str(paths.cache_folder() / "compiled"))
    os.environ.setdefault("NUMBA_CACHE_LOCATOR_CLASSES", _LOCATORS)


def _announce_compiling(context: Context) -> None:
    """Tell the user when numba has no cached code. Runs in a thread, and only once a model imports numba."""
    while not hasattr(sys.modules.get("numba"), "njit"):
        time.sleep(0.05)
    from numba.core import event

    class Announcer(event.Listener):
        def on_start(self, happening: Any) -> None:
            context.progress(PREPARING)

        def on_end(self, happening: Any) -> None:
            pass

    event.register("numba:compile", Announcer())


def _listen(orders: Connection, stop: threading.Event) -> None:
    """Any order means stop. A closed pipe means that the host is gone, and nobody wants the result."""
    try:
        while True:
            orders.recv_bytes()
            stop.set()
    except (EOFError, OSError):
        os._exit(1)


def work(orders: Connection, news: Connection, due: float) -> None:
    """The process's main function. `due` is by `time.time`, which both processes share."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us too, and the host handles it.
    multiprocessing.current_process().daemon = False  # So that a model may start processes of its own.
    if sys.stdout and sys.stderr:
        os.dup2(2, 1)  # Standard output is for results alone.
    use_compile_cache()
    job = decode_job(orders.recv_bytes())
    wire = Wire(job.project)
    stop, lock = threading.Event(), threading.Lock()
    threading.Thread(target=_listen, args=(orders, stop), daemon=True).start()

    def send(message: Message) -> None:
        encoded = wire.encode(message)
        with lock:
            news.send_bytes(encoded)

    try:
        registry = Registry.discover()
        context = Context(
            day=job.day,
            seed=job.seed,
            deadline=time.monotonic() + due - time.time(),
            stop_requested=stop.is_set,
            send=lambda update: send(Message(update=update)),
            delegate=registry.run,
        )
        threading.Thread(target=_announce_compiling, args=(context,), daemon=True).start()
        send(Message(result=registry.run(job.model, job.project, job.values, context)))
    except InputError as error:
        send(Message(failure=Failure(str(error), bad_input=True)))
    except BaseException as error:
        send(Message(failure=Failure(f"The model failed. {explain(error)}", traceback.format_exc())))
    os._exit(0)  # An orderly exit would abort on any thread that is still inside a solver.
