"""A plain statement for each load: how far the hand methods are from FE, and whether the plate is rigid."""

from collections.abc import Mapping

import numpy as np

from anchorfem import hand
from anchorfem.forces import Forces
from anchorfem.model import Case
from anchorfem.result import MethodResult
from anchorfem.words import Message

RIGID_WITHIN = 0.05
CRITERION = Message(
    "The plate may be taken as rigid where no anchor's FE tension exceeds the rigid-plate value (rc, or pile if stood "
    "off) by more than 5 % of the greatest tension, and prying is at most 5 % of the anchors' total tension.",
    "各アンカーの FE の引張力が剛体仮定の値 (RC方式、浮かせた場合は杭方式) を最大引張力の 5 % を超えて上回らず、"
    "かつ、てこ反力が引張力の合計の 5 % 以下のとき、ベースプレートを剛体とみなせるものとする。",
)
_JAPANESE = {"pile": "杭方式", "rc": "RC方式", "formula": "中立軸式"}
_RIGID = {
    True: ("The plate may be taken as rigid.", "ベースプレートは剛体とみなせる。"),
    False: ("The plate may not be taken as rigid.", "ベースプレートは剛体とみなせない。"),
    None: ("", ""),
}


def rigidity(case: Case, forces: Mapping[str, Forces]) -> list[bool | None]:
    """By `CRITERION`, for each load. None where nothing is in tension, or the model's plate is rigid by decree."""
    fe, method = forces["fe"], "rc" if case.support.bears else "pile"
    rigid = forces.get(method) or hand.solve(method, case, fe.loads)
    pulled, by_hand = np.maximum(fe.tension, 0), np.maximum(rigid.tension, 0)
    greatest = np.maximum(pulled, by_hand).max(axis=1)
    close = (pulled - by_hand).max(axis=1) <= RIGID_WITHIN * greatest
    close &= np.asarray(fe.prying) <= RIGID_WITHIN * pulled.sum(axis=1)
    known = (greatest > 0) & (not case.analysis.rigid_plate)
    return [bool(each) if judged else None for each, judged in zip(close, known, strict=True)]


def statement(methods: Mapping[str, MethodResult | None], rigid: bool | None) -> str:
    if not (fe := methods.get("fe")):
        return ""
    if (greatest := max(fe.tension)) <= 0:
        return Message("By FE no anchor is in tension.", "FE では引張を受けるアンカーはない。")
    en, ja = [f"The greatest tension is {greatest:.4g} kN by FE"], [f"最大引張力は FE で {greatest:.4g} kN"]
    for name, result in methods.items():
        if result and (difference := result.difference_from_fe) is not None:
            size = f"{abs(difference) * 100:.0f} %"
            en.append(f"{name} is {size} {'lower' if difference < 0 else 'higher'}")
            ja.append(f"{_JAPANESE[name]}は {size} {'小さい' if difference < 0 else '大きい'}")
    return Message(f"{'; '.join(en)}. {_RIGID[rigid][0]}".strip(), f"{'、'.join(ja)}。{_RIGID[rigid][1]}")
