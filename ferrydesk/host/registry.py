"""Finding plugins, loading each on its own, and what they register."""

import contextlib
import importlib
import sys
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import Any

import pluggy

from ferrydesk import paths
from ferrydesk.analysis.conflicts import Conflict, in_time_order
from ferrydesk.host import hooks
from ferrydesk.host.context import Context, PluginAbsent
from ferrydesk.host.parameters import describe
from ferrydesk.host.results import Result
from ferrydesk.host.specs import Check, Exporter, Imported, Importer, Missing, Model, Request
from ferrydesk.host.switches import switched_off
from ferrydesk.host.values import read_values
from ferrydesk.model.errors import Cancelled, InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.validate import problems
from ferrydesk.system import qt_problem

BUILTIN = "builtin"
_HOOKS = {
    "ferrydesk_solvers": Model,
    "ferrydesk_simulations": Model,
    "ferrydesk_checks": Check,
    "ferrydesk_importers": Importer,
    "ferrydesk_exporters": Exporter,
}


@dataclass
class Plugin:
    name: str
    version: str = ""
    enabled: bool = True
    error: str | None = None
    """Why it did not load, or how one of its checks last failed."""
    offers: list[Model | Check | Importer | Exporter] = field(default_factory=list)

    @property
    def models(self) -> list[Model]:
        return [offer for offer in self.offers if isinstance(offer, Model)]


def user_plugins() -> Path:
    """The folder whose modules, packages and unpacked wheels are loaded as plugins."""
    return paths.user_folder() / "plugins"


def _candidates() -> Iterator[tuple[str, str, Callable[[], Any]]]:
    """Name, version and loader of each plugin: entry points first, then the user's folder."""
    folder = user_plugins()
    if folder.is_dir() and str(folder) not in sys.path:
        sys.path.append(str(folder))
        importlib.invalidate_caches()
    modules, versions = set(), {}
    for point in metadata.entry_points(group=hooks.GROUP):
        modules.add(point.module.partition(".")[0])
        if point.dist not in versions:
            versions[point.dist] = point.dist.version if point.dist else ""
        yield point.name, versions[point.dist], point.load
    for path in sorted(folder.glob("*")):
        is_code = path.suffix == ".py" or (path / "__init__.py").is_file()
        if is_code and path.stem not in modules and not path.name.startswith((".", "_")):
            name = path.stem.removeprefix("ferrydesk_").replace("_", "-")
            yield name, "", partial(importlib.import_module, path.stem)


def explain(error: BaseException) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


@contextlib.contextmanager
def _blaming(title: str, path: Path) -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled):
        raise
    except (Exception, SystemExit) as error:
        cause = qt_problem(window=False) if isinstance(error, ImportError) else ""
        raise InputError(cause or Problem(f"{title} failed. {explain(error)}", str(path))) from error


class Registry:
    """A broken plugin is listed with its error, and the rest carry on."""

    def __init__(self) -> None:
        self.plugins: list[Plugin] = []

    @classmethod
    def discover(cls, off: Collection[str] | None = None) -> "Registry":
        """Load every plugin but those in `off`: by default, those that the user has switched off."""
        registry = cls()
        off = switched_off() if off is None else off
        seen = set()
        for name, version, load in sorted(_candidates(), key=lambda found: (found[0] != BUILTIN, found[0])):
            if name in seen:
                continue  # A bundled plugin that is also installed on its own.
            seen.add(name)
            if name in off and name != BUILTIN:
                registry.plugins.append(Plugin(name, version, enabled=False))
            else:
                registry.add(name, load, version)
        return registry

    def add(self, name: str, load: Callable[[], Any], version: str = "") -> None:
        """Register the module or object that `load` returns."""
        plugin = Plugin(name, version)
        try:
            module = load()
            plugin.version = version or str(getattr(module, "__version__", ""))
            plugin.offers = self._offers(module)
        except (Exception, SystemExit) as error:
            plugin.error = explain(error)
        self.plugins.append(plugin)

    def _offers(self, module: Any) -> list[Any]:
        manager = pluggy.PluginManager(hooks.GROUP)
        manager.add_hookspecs(hooks)
        manager.register(module)
        manager.check_pending()
        offers = []
        for hook, kind in _HOOKS.items():
            for offer in (each for listed in getattr(manager.hook, hook)() for each in listed):
                if not isinstance(offer, kind):
                    raise TypeError(f"{hook} must return a list of {kind.__name__}.")
                if isinstance(offer, Model):
                    describe(offer.parameters)
                    if offer.name in self.models:
                        raise ValueError(f"Another plugin already has a model called {offer.name}.")
                offers.append(offer)
        return offers

    def _all(self, kind: type) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for plugin in self.plugins:
            found |= {o.name: o for o in plugin.offers if isinstance(o, kind) and o.name not in found}
        return found

    @property
    def models(self) -> dict[str, Model]:
        return self._all(Model)

    @property
    def importers(self) -> dict[str, Importer]:
        return self._all(Importer)

    @property
    def exporters(self) -> dict[str, Exporter]:
        return self._all(Exporter)

    def model(self, name: str) -> Model:
        """Raises PluginAbsent with the reason."""
        if name in self.models:
            return self.models[name]
        plugin = next((plugin for plugin in self.plugins if plugin.name == name), None)
        if plugin and plugin.error:
            raise PluginAbsent(f"The {name} plugin did not load. {plugin.error}")
        if plugin and not plugin.enabled:
            raise PluginAbsent(f"The {name} plugin is switched off.")
        raise PluginAbsent(f"No model called {name} is installed. The models are: {', '.join(self.models)}.")

    def importer_for(self, path: Path) -> Importer:
        """Plugins' importers are asked before the built-in ones, which take any table."""
        if not path.exists():
            raise InputError(Problem("There is no such file or folder.", str(path)))
        for plugin in sorted(self.plugins, key=lambda plugin: plugin.name == BUILTIN):
            for offer in plugin.offers:
                try:
                    if isinstance(offer, Importer) and offer.accepts(path):
                        return offer
                except InputError:
                    raise
                except Exception as error:
                    plugin.error = explain(error)
        titles = ", ".join(importer.title for importer in self.importers.values())
        raise InputError(Problem(f"It is none of the formats that can be opened: {titles}.", str(path)))

    def read(self, path: Path, request: Request) -> Imported:
        """Import a file with whichever importer takes it. Whatever goes wrong is an InputError."""
        importer = self.importer_for(path)
        with _blaming(importer.title, path):
            imported = importer.read(path, request)
            found = problems(imported.project)
        if found:
            raise InputError(Problem(cause, str(path)) for cause in found)
        return imported

    def write(self, exporter: str, project: Project, path: Path, request: Request) -> list[str]:
        """Export the current timetable and return any warnings. Whatever goes wrong is an InputError."""
        with _blaming(self.exporters[exporter].title, path):
            return list(self.exporters[exporter].write(project, path, request) or ())

    def missing(self, name: str, project: Project) -> list[Missing]:
        """What a model lacks. If it cannot even say, its run will report the fault."""
        try:
            return list(self.models[name].needs(project))
        except Exception:
            return []

    def run(self, name: str, project: Project, values: Mapping[str, Any], context: Context) -> Result:
        """Run a model in this process."""
        model = self.model(name)
        parameters = read_values(model.parameters, values, project)
        if lacking := list(model.needs(project)):
            raise InputError(Problem(missing.message) for missing in lacking)
        result = model.run(project, parameters, context)
        if not isinstance(result, Result):
            raise TypeError(f"The model returned {type(result).__name__}, not a Result.")
        return result

    def conflicts(self, project: Project, sailings: Sequence[Sailing]) -> tuple[Conflict, ...]:
        """Every check's findings on one day. A check that fails says so, as a conflict of its own."""
        found: list[Conflict] = []
        for plugin in self.plugins:
            if plugin.name == BUILTIN and not plugin.offers:
                found.append(Conflict("check-failed", f"The checks did not load. {plugin.error}", ()))
            for check in (offer for offer in plugin.offers if isinstance(offer, Check)):
                try:
                    found += in_time_order(check.run(project, sailings))
                except (Exception, SystemExit) as error:
                    plugin.error = explain(error)
                    message = f"The check “{check.name}” could not be made. {plugin.error}"
                    found.append(Conflict("check-failed", message, ()))
        return in_time_order(found)
