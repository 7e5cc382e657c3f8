"""The book's data sets.

Each function but ``example_file`` returns a fresh DataFrame. Its docstring says where the data come
from, and so does the table's ``attrs["source"]``.
"""

from mdsedu.datasets.constructed import hexagon, horseshoe
from mdsedu.datasets.example import example_file
from mdsedu.datasets.open_data import penguins, world_cities
from mdsedu.datasets.published import (
    animals,
    blood_groups,
    british_towns,
    british_towns_grid,
    graves,
    morse,
    seven_regions,
    us_cities,
    yorkshire_rail,
)

__all__ = [
    "animals",
    "blood_groups",
    "british_towns",
    "british_towns_grid",
    "example_file",
    "graves",
    "hexagon",
    "horseshoe",
    "morse",
    "penguins",
    "seven_regions",
    "us_cities",
    "world_cities",
    "yorkshire_rail",
]
