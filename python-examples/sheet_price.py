"""A plain function, which knows nothing of Toolcrib. Its type hints and its docstring make the form."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import Enum


class Material(Enum):
    PLYWOOD = "plywood"
    ACRYLIC = "acrylic"
    STEEL = "steel"


PER_SQUARE_METRE = {
    Material.PLYWOOD: Decimal("24.50"),
    Material.ACRYLIC: Decimal("61.00"),
    Material.STEEL: Decimal("88.75"),
}


@dataclass
class Size:
    width: Decimal
    """In millimetres."""
    height: Decimal
    """In millimetres."""


def sheet_price(
    size: Size, material: Material = Material.PLYWOOD, quantity: int = 1, rush: bool = False
) -> list[dict[str, object]]:
    """Prices pieces that are cut from a sheet.

    Args:
        quantity: How many pieces of this size.
        rush: Adds a quarter to the price.

    @icon money
    @sample {"size": {"width": 600, "height": 400}, "quantity": 3}
    """
    if size.width <= 0 or size.height <= 0 or quantity <= 0:
        raise ValueError("The width, the height and the quantity must be above 0.")
    area = size.width * size.height / 1_000_000
    price = area * PER_SQUARE_METRE[material] * (Decimal("1.25") if rush else 1)
    each = price.quantize(Decimal("0.01"), ROUND_HALF_UP)
    return [{"Material": material.name.title(), "Quantity": quantity, "Each": each, "Total": each * quantity}]
