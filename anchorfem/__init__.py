"""Anchor forces of steel base plates by finite elements, beside the hand methods, checked by Japanese standards.

The public names are those in `__all__` and those that docs/ describes. They load on first use.
"""

from importlib import import_module
from typing import Any

from anchorfem._version import __version__
from anchorfem.errors import InputError, NoEquilibrium

_HOMES = {
    "model": "Analysis AnchorCircle AnchorGrid AnchorGroup Case CheckSettings Column Footing Load Plate Rib Support",
    "checking": "check load_case",
    "diagram": "capacity_diagram",
    "fem": "analyse",
    "project": "check_project load_project",
    "report": "write_project_report write_report",
    "result": "Result",
    "sizing": "size",
    "standards.capacity": "capacity",
    "tables": "read_loads",
    "views": "plot",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
__all__ = ["InputError", "NoEquilibrium", "__version__", *_HOME_OF]


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'anchorfem' has no attribute {name!r}")
    return getattr(import_module(f"anchorfem.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
