"""Which check decides a load, and which load decides a case."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf

from anchorfem.forces import Forces
from anchorfem.result import Check, Governing, LoadResult, MethodResult, Result, Verdict


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    return "NG" if "NG" in found else "OK" if found == {"OK"} else "UNCHECKED"


def greatest(utilisations: Iterable[float | None]) -> float | None:
    """Of those that exist."""
    return max((each for each in utilisations if each is not None), default=None)


def _severity(ratio: float | None, passed: bool) -> tuple[bool, float]:
    """A failure with no ratio comes before all others. Rounding to 2e-9 lets the first of equals govern."""
    return not passed, (-inf if passed else inf) if ratio is None else (ratio + 1e7) - 1e7


def governing_check(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: _severity(check.ratio, check.passed))


def governing_checks(result: Result) -> list[tuple[Check, LoadResult, str]]:
    """Each mode's worst check over all the loads, by the methods that give the verdict."""
    worst: dict[str, tuple[Check, LoadResult, str]] = {}
    for load in result.loads:
        for method, found in load.methods.items():
            if found and method not in load.reasons and result.verdict_method in (method, "envelope"):
                for check in found.checks:
                    if check.mode not in worst or governing_check([worst[check.mode][0], check]) is check:
                        worst[check.mode] = check, load, method
    return list(worst.values())


def decide(
    index: int,
    name: str,
    deciding: Sequence[str],
    forces: Mapping[str, Forces],
    found: Mapping[str, MethodResult | None],
) -> tuple[Verdict, float | None, Governing | None]:
    """One load's verdict, utilisation and governing check, from the worst of the deciding methods that apply."""
    candidates, utilisations = [], []
    for method in deciding:
        if not forces[method].applies[index]:
            continue
        if result := found[method]:
            check = governing_check(result.checks)
            candidates.append((_severity(check.ratio, check.passed), method, check.mode, check.anchor, check.ratio))
            utilisations.append(result.utilisation)
        else:
            candidates.append((_severity(None, False), method, "equilibrium", None, None))
    if not candidates:
        return "UNCHECKED", None, None
    (failed, _), method, mode, anchor, ratio = max(candidates, key=lambda candidate: candidate[0])
    # An envelope that lacks FE's answer is no envelope.
    unsettled = "fe" in deciding and not forces["fe"].applies[index]
    governing = Governing(load=name, load_index=index, method=method, mode=mode, anchor=anchor, ratio=ratio)
    return "NG" if failed else "UNCHECKED" if unsettled else "OK", max(utilisations, default=None), governing


def ranked(loads: Iterable[LoadResult]) -> list[LoadResult]:
    """The worst first: NG, then unchecked, and then by utilisation."""
    order = {"NG": 2, "UNCHECKED": 1, "OK": 0}
    return sorted(
        loads,
        key=lambda load: (-order[load.verdict], -inf if load.utilisation is None else -round(load.utilisation, 9)),
    )
