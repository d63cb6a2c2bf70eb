"""What every command prints with: tables, JSON, warnings and progress."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from time import monotonic

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_QUIET_SECONDS = 2.0


def say(text: str = "", style: str | None = None) -> None:
    """Print users' text as it is: no markup, no wrapping and no control characters."""
    from rich.console import Console

    Console(markup=False, emoji=False, highlight=False).print(_CONTROL.sub("?", text), style=style, soft_wrap=True)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], left: Sequence[int] = (0,)) -> None:
    """Print a table at its natural width, so that no figure is cut. The columns in `left` are text."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="left" if index in left else "right", no_wrap=True)
    for row in rows:
        table.add_row(*(_CONTROL.sub("?", cell) for cell in row))
    Console(markup=False, emoji=False, highlight=False, width=1000).print(table)


def show_json(text: str | Iterable[bytes]) -> None:
    """Print JSON in UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.writelines([text.encode()] if isinstance(text, str) else text)
    sys.stdout.buffer.write(b"\n")
    sys.stdout.buffer.flush()


def tell(lines: Iterable[str], aside: bool = False) -> None:
    """Print plain lines; `aside` on stderr."""
    for line in lines:
        print(_CONTROL.sub("?", line), file=sys.stderr if aside else sys.stdout, flush=True)


def warn(warnings: Iterable[str]) -> None:
    tell((f"warning: {warning}" for warning in warnings), aside=True)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Yield a function that shows what is being done, on stderr: a spinner in a terminal, else a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("Starting") as status:
            yield lambda step: status.update(Text(step))
        return
    last = monotonic()

    def report(step: str) -> None:
        nonlocal last
        if monotonic() - last > _QUIET_SECONDS:
            last = monotonic()
            print(step, file=sys.stderr, flush=True)

    yield report
