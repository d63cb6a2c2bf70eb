"""The options that say how to read a table of loads. `anchorfem.tables.read_loads` validates their values."""

from typing import Annotated

import typer

NodeOption = Annotated[
    str | None,
    typer.Option("--node", metavar="NAME", help="The support whose rows to take from the table."),
]
TermOption = Annotated[
    str | None,
    typer.Option("--term", metavar="long|short", help="The term of rows that give none. Default: long."),
]
UpOption = Annotated[
    str | None,
    typer.Option("--up", metavar="AXIS", help="The table's axis that points up: z, y, x, -z, -y or -x."),
]
UnitsOption = Annotated[
    str | None,
    typer.Option("--units", metavar="FORCE,LENGTH", help="The units of a table that states none, such as kN,m."),
]
DecimalOption = Annotated[
    str | None,
    typer.Option("--decimal", metavar="point|comma", help="The decimal mark, where the numbers leave it in doubt."),
]
SignOption = Annotated[
    str | None,
    typer.Option(
        "--sign",
        metavar="reaction|load",
        help="Whether the table holds reactions on the frame, or loads on the base, which are their negative.",
    ),
]
