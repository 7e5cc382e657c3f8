"""A file on which to practise reading (chapter 17)."""

from pathlib import Path


def example_file() -> Path:
    """The path of an untidy file of distances, in km, between 12 European cities.

    We computed great-circle distances from :func:`world_cities` (GeoNames, CC BY 4.0) and spoilt
    the table on purpose. It has a title, semicolons, decimal commas and the code page cp1250. One
    pair differs between its two directions, and another is wrong in both. Copy it before editing.

    >>> import mdsedu as mds
    >>> path = mds.datasets.example_file()
    >>> mds.read_distances(path, encoding="cp1250", asymmetric="mean").shape
    (12, 12)
    """
    return Path(__file__).with_name("tables") / "untidy_cities.csv"
