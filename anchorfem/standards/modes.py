"""The checks in words."""

from collections.abc import Sequence

from anchorfem.result import Check, Figure
from anchorfem.words import Message, figure, in_language, short_list

_NAMES = {
    "tension.steel": ("Tension, steel", "引張・鋼材"),
    "tension.cone": ("Tension, concrete cone", "引張・コーン状破壊"),
    "tension.bond": ("Tension, bond", "引張・付着"),
    "tension.head": ("Tension, bearing at the head", "引張・定着部の支圧"),
    "shear.steel": ("Shear, steel", "せん断・鋼材"),
    "shear.bearing": ("Shear, concrete bearing", "せん断・コンクリートの支圧"),
    "shear.edge": ("Shear, edge failure", "せん断・へりのコーン状破壊"),
    "shear.stud": ("Shear, stud formula", "せん断・スタッド耐力式"),
    "interaction": ("Tension with shear", "引張とせん断の組合せ"),
    "interaction.concrete": ("Tension with shear, concrete", "引張とせん断の組合せ・コンクリート"),
    "interaction.steel": ("Tension with shear, steel", "引張とせん断の組合せ・鋼材"),
    "compression.steel": ("Compression, steel", "圧縮・鋼材"),
    "compression.shear": ("Compression with shear, steel", "圧縮とせん断の組合せ・鋼材"),
    "bending.steel": ("Bending of the anchor", "アンカーボルトの曲げ"),
    "concrete.bearing": ("Bearing under the plate", "ベースプレート下面の支圧"),
    "plate.bending": ("Bending of the plate", "ベースプレートの曲げ"),
    "scope.concrete": ("Scope: concrete", "適用範囲・コンクリート"),
    "scope.diameter": ("Scope: diameter", "適用範囲・径"),
    "scope.embedment": ("Scope: embedment", "適用範囲・埋込み長さ"),
    "scope.pitch": ("Scope: pitch", "適用範囲・ピッチ"),
    "detailing.edge": ("Detailing: edge distance", "構造規定・へりあき"),
    "detailing.embedment": ("Detailing: embedment", "構造規定・埋込み長さ"),
    "equilibrium": ("The base cannot carry the load", "荷重と釣り合わない"),
}


def mode_name(mode: str) -> Message:
    return Message(*_NAMES.get(mode, (mode, mode)))


def failure(check: Check) -> Message:
    """Why a check of scope or detailing failed."""
    values = ", ".join(f"{symbol} = {value:.4g}" for symbol, value in check.values.items())
    scope, number = check.mode.startswith("scope."), check.anchor
    return Message(
        f"{f'anchor {number}: ' if number else ''}{'out of scope' if scope else 'detailing fails'}: "
        f"{check.source} needs {check.formula}, but {values}",
        f"{f'アンカー {number}: ' if number else ''}{'適用範囲外' if scope else '構造規定を満たさない'}: "
        f"{check.source} の条件 {check.formula} に対して {values}",
    )


def grouped_figures(figures: Sequence[Figure], lang: str) -> list[tuple[str, str, str, str]]:
    """Rows of label, anchors, value and unit, with anchors of one value on one row."""
    rows: dict[tuple[str, str, str], list[int]] = {}
    for each in figures:
        value = in_language(each.value, lang) if isinstance(each.value, str) else figure(each.value)
        rows.setdefault((in_language(each.label, lang), value, each.unit), []).extend(
            [each.anchor] if each.anchor else []
        )
    return [(label, short_list(anchors), value, unit) for (label, value, unit), anchors in rows.items()]
