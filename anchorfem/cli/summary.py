"""A result in the terminal."""

from collections.abc import Sequence

from anchorfem.checking.verdict import governing_check, ranked
from anchorfem.cli.console import say, show_table
from anchorfem.result import Check, Figure, LoadResult, MethodResult, Result
from anchorfem.standards.modes import grouped_figures, mode_name
from anchorfem.words import figure, ratio_text

_LISTED = 8
STYLES = {"OK": "bold green", "NG": "bold red", "UNCHECKED": "bold yellow"}


def show_result(result: Result, all_checks: bool = False) -> None:
    if result.title:
        say(result.title, "bold")
    utilisation = "" if result.utilisation is None else f"  utilisation {ratio_text(result.utilisation)}"
    say(f"{result.verdict}{utilisation}  ({result.standard}, forces by {result.verdict_method})", STYLES[result.verdict])
    if worst := result.governing:
        anchor = f"anchor {worst.anchor}, " if worst.anchor else ""
        say(f'Governed by {anchor}load "{worst.load}", {worst.mode} ({mode_name(worst.mode)})')
    loads = result.loads if len(result.loads) <= _LISTED else ranked(result.loads)[:_LISTED]
    say()
    if len(loads) < len(result.loads):
        failed = sum(load.verdict != "OK" for load in result.loads)
        say(f"The worst {len(loads)} of {len(result.loads):,} loads, of which {failed:,} are not OK:")
    headings = ["Load", "Verdict", "Method", "Tension kN", "vs FE", "Shear kN", "Axis mm", "Ratio", "Governing check"]
    show_table(headings, [row for load in loads for row in _rows(load)], left=(0, 1, 2, 8))
    say()
    for load in loads:
        if load.statement:
            say(f"{load.name}: {load.statement}")
    if worst and (found := result.loads[worst.load_index].methods[worst.method]):
        say(f'\nChecks of "{worst.load}" by {worst.method}' + (", every anchor:" if all_checks else ":"))
        headings = ["Mode", "Anchor", "Demand", "Resistance", "Unit", "Ratio", "", "Source"]
        show_table(headings, map(_check_row, found.checks), left=(0, 4, 6, 7))
        _show_fe(found)
    show_figures(result.figures)
    if finer := result.refinement:
        say(f"\nOn the {finer.mesh.name} mesh a tension changes by at most {finer.tension_change:.1%}: {finer.verdict}.")
    say()
    for note in result.notes:
        say(note, "dim")


def _rows(load: LoadResult) -> list[list[str]]:
    rows = []
    for index, (name, found) in enumerate(load.methods.items()):
        start = ["", "", name] if index else [load.name, load.verdict, name]
        if not found:
            rows.append([*start, "-", "", "", "", "", load.reasons[name]])
            continue
        check = governing_check(found.checks)
        governs = check.mode + (f", anchor {check.anchor}" if check.anchor else "")
        difference = "" if found.difference_from_fe is None else f"{round(found.difference_from_fe * 100):+d} %"
        forces = figure(max(*found.tension, 0)), difference, figure(max(found.shear)), figure(found.neutral_axis_depth)
        rows.append([*start, *forces, ratio_text(found.utilisation), "no verdict" if name in load.reasons else governs])
    return rows


def _check_row(check: Check) -> list[str]:
    sizes = (figure(check.demand), figure(check.resistance)) if check.unit else ("", "")
    source = check.source + ("" if check.confirmed else " (unconfirmed)")
    passed = "OK" if check.passed else "NG"
    return [check.mode, str(check.anchor or ""), *sizes, check.unit, ratio_text(check.ratio), passed, source]


def _show_fe(found: MethodResult) -> None:
    if found.prying is None:
        return
    parts = [f"Prying {figure(found.prying)} kN", f"compression {figure(found.compression)} kN"]
    if found.rotational_stiffness:
        by_hand = f" (by hand {figure(found.hand_rotational_stiffness)})" if found.hand_rotational_stiffness else ""
        parts.append(f"rotational stiffness {figure(found.rotational_stiffness)} kN·m/rad{by_hand}")
    say("\n" + ", ".join(parts) + ".")


def show_figures(figures: Sequence[Figure]) -> None:
    if figures:
        say()
        show_table(["Beside the checks", "Anchors", "Value", "Unit"], grouped_figures(figures, "en"), left=(0, 1, 3))
