"""Sizes, steels, products and concrete moduli, in N and mm."""

from anchorfem.model.base import fold, suggestion

STEEL_MODULUS = 205_000.0

# fmt: off
AREAS: dict[str, float] = {
    "M6": 20.1, "M8": 36.6, "M10": 58.0, "M12": 84.3, "M14": 115, "M16": 157, "M18": 192, "M20": 245, "M22": 303,
    "M24": 353, "M27": 459, "M30": 561, "M33": 694, "M36": 817, "M39": 976, "M42": 1120, "M45": 1310, "M48": 1470,
    "M52": 1760, "M56": 2030, "M60": 2360, "M64": 2680, "M68": 3060, "M72": 3460, "M80": 4340, "M90": 5590,
    "M100": 6990,
    "D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5, "D22": 387.1, "D25": 506.7, "D29": 642.4, "D32": 794.2,
    "D35": 956.6, "D38": 1140, "D41": 1340, "D51": 2027,
}
# Yield strength up to 40 mm thick, and above.
STEELS: dict[str, tuple[float, float]] = {
    "SS400": (235, 215), "SM400": (235, 215), "SN400": (235, 215), "SNR400": (235, 215),
    "SM490": (325, 295), "SN490": (325, 295), "SNR490": (325, 295),
    "SS490": (275, 255), "SM520": (355, 335), "SM570": (400, 400),
    "SD295": (295, 295), "SD345": (345, 345), "SD390": (390, 390),
}
# fmt: on

# From the maker's design manual. The tension area is the neck's; the shank is a W1/2 thread.
ANCHOR_BIRD = {"diameter": 12.7, "embedment": 50.0, "head_diameter": 16.8, "yield_strength": 235.0, "area": 68.4}
ANCHOR_BIRD_SHEAR_AREA = 87.4


def size_name(text: str) -> str:
    """The catalogue's spelling of a bolt or bar size."""
    name = fold(text).upper().replace(" ", "")
    if name not in AREAS:
        raise ValueError(f"unknown size {text[:40]!r}; use one of {', '.join(AREAS)}, or give diameter and area")
    return name


def size_diameter(size: str) -> float:
    """Nominal diameter in mm: the number in the name."""
    return float(size[1:])


def steel_name(text: str) -> str:
    """The catalogue's spelling of a steel, without the class letter of SN490B or SD295A."""
    name = fold(text).upper().replace(" ", "")
    if name[-1:] in ("A", "B", "C"):
        name = name[:-1]
    if name not in STEELS:
        raise ValueError(f"unknown steel {text[:40]!r} (give yield_strength for any other); {suggestion(text, STEELS)}")
    return name


def yield_strength(steel: str, thickness: float) -> float:
    """Design yield strength in N/mm² of a plate of that thickness, or a bar of that diameter, in mm."""
    return float(STEELS[steel][thickness > 40])


def aij_modulus(concrete_strength: float, unit_weight: float = 23.0) -> float:
    """Young's modulus of concrete in N/mm², 33,500·(γ/24)²·(σB/60)^⅓, with γ in kN/m³ (AIJ)."""
    return float(33_500 * (unit_weight / 24) ** 2 * (concrete_strength / 60) ** (1 / 3))


def jsce_modulus(concrete_strength: float) -> float:
    """Young's modulus of concrete in N/mm² (JSCE; unconfirmed from σB = 30 up)."""
    if concrete_strength < 30:
        return (2.2 + (concrete_strength - 18) / 20) * 1e4
    if concrete_strength < 40:
        return (2.8 + (concrete_strength - 30) / 33) * 1e4
    return (3.1 + (concrete_strength - 40) / 50) * 1e4
