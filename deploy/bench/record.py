"""The field record that the emulated converter plays, and its damage by a count that shares nothing with the product's."""

import struct
from pathlib import Path

RATE_HZ = 128
GAUGE_FACTOR = 2.1
MODULUS_MPA = 210_000
CATEGORY_MPA = 36


def strains(file: Path) -> list[float]:
    """The first gauge of the Lerelva record, which has 1024 rows a second and one train. Its offset is no strain."""
    rows = [line.split() for line in file.read_text().splitlines() if not line.startswith("#")]
    return [float(row[1]) - float(rows[0][1]) for row in rows[:: 1024 // RATE_HZ]]


def bridge_ratios(record: list[float]) -> bytes:
    """What a quarter bridge gives for each strain, from its four resistances."""
    return b"".join(struct.pack("<d", 1 / (2 + GAUGE_FACTOR * strain) - 1 / 2) for strain in record)


def damage(record: list[float]) -> float:
    """Rainflow by ASTM E1049, with the residue as half cycles, on the curve of EN 1993-1-9."""
    stack: list[float] = []
    total = 0.0
    for stress in (MODULUS_MPA * strain for strain in record):
        if len(stack) >= 2 and (stack[-1] - stack[-2]) * (stress - stack[-1]) >= 0:
            stack.pop()
        stack.append(stress)
        while len(stack) >= 3 and abs(stack[-1] - stack[-2]) >= (inner := abs(stack[-2] - stack[-3])):
            if len(stack) == 3:
                total += cycle_damage(inner) / 2
                del stack[0]
            else:
                total += cycle_damage(inner)
                del stack[-3:-1]
    return total + sum(cycle_damage(abs(b - a)) / 2 for a, b in zip(stack, stack[1:]))


def cycle_damage(range_mpa: float) -> float:
    knee = CATEGORY_MPA * (2 / 5) ** (1 / 3)
    if range_mpa < knee * (5 / 100) ** (1 / 5):
        return 0
    return (range_mpa / knee) ** (3 if range_mpa >= knee else 5) / 5e6
