"""The tables behind the published examples."""

import pandas as pd

from mdsedu.datasets.loading import MKB, load


def us_cities() -> pd.DataFrame:
    """Distances (9×9) in miles between cities of the United States.

    From Purzycki (2025), Table 1, with the names spelled out.

    >>> import mdsedu as mds
    >>> int(mds.datasets.us_cities().loc["Boston", "New York"])
    206
    """
    return load("us_cities", "Purzycki (2025), Classical Multidimensional Scaling (MDS), Table 1")


def yorkshire_rail() -> pd.DataFrame:
    """Distances (5×5) in minutes between Yorkshire railway stations.

    Each is the time from noon on a weekday until arrival, waiting included, in the quicker
    direction. From Mardia and Riley (2021), Table 1.

    >>> import mdsedu as mds
    >>> int(mds.datasets.yorkshire_rail().loc["Leeds", "York"])
    31
    """
    return load("yorkshire_rail", "Mardia and Riley (2021), arXiv:2112.14503, Table 1")


def british_towns() -> pd.DataFrame:
    """Distances (12×12) in miles by road between British towns.

    From Mardia, Kent and Bibby (1979), Table 14.1.1.

    >>> import mdsedu as mds
    >>> int(mds.datasets.british_towns().loc["Brighton", "London"])
    53
    """
    return load("british_towns", f"{MKB}, Table 14.1.1")


def british_towns_grid() -> pd.DataFrame:
    """Positions (12×4) of the same towns: ``lat``, ``lon``, ``easting_km`` and ``northing_km``.

    From GeoNames (CC BY 4.0), projected to the National Grid (EPSG:27700). These are not the
    Ordnance Survey figures that Mardia, Kent and Bibby use.

    >>> import mdsedu as mds
    >>> mds.datasets.british_towns_grid().loc["Leeds", ["easting_km", "northing_km"]].tolist()
    [429.9, 433.4]
    """
    return load("british_towns_grid", "GeoNames (CC BY 4.0), projected to EPSG:27700")


def seven_regions() -> pd.DataFrame:
    """Distances (7×7) as borders crossed, between six regions in a ring and a seventh inside.

    From Mardia, Kent and Bibby (1979), Exercise 14.2.7. The labels are the texts "1" to "7".

    >>> import mdsedu as mds
    >>> mds.datasets.seven_regions().loc["1"].tolist()
    [0, 1, 2, 2, 2, 1, 1]
    """
    return load("seven_regions", f"{MKB}, Exercise 14.2.7")


def blood_groups() -> pd.DataFrame:
    """Distances (4×4), as angles in degrees, between the ABO gene frequencies of populations.

    Reconstructed: the table gives the eigenvalues printed in Mardia, Kent and Bibby (1979),
    Exercise 14.2.5, and its coordinates to within 0.01. That source calls the Inuit "Eskimo".

    >>> import mdsedu as mds
    >>> float(mds.datasets.blood_groups().loc["Bantu", "English"])
    9.85
    """
    return load("blood_groups", f"Reconstructed from {MKB}, Exercise 14.2.5")


def morse() -> pd.DataFrame:
    """Similarities (10×10): how often, per cent, two Morse digits were heard as the same.

    From Rothkopf (1957), as cited in Mardia, Kent and Bibby (1979), Table 14.1.2. The labels
    are the texts "1" to "9" and "0".

    >>> import mdsedu as mds
    >>> int(mds.datasets.morse().loc["9", "0"])
    79
    """
    return load("morse", f"Rothkopf (1957), as cited in {MKB}, Table 14.1.2")


def graves() -> pd.DataFrame:
    """Data (6×5): whether each of five types of pottery was found in graves A–F.

    Reconstructed: the table gives exactly the distances of Mardia, Kent and Bibby (1979),
    Exercise 14.2.6. The example is artificial.

    >>> import mdsedu as mds
    >>> mds.datasets.graves().loc["A"].tolist()
    [0, 0, 1, 1, 0]
    """
    return load("graves", f"Reconstructed from {MKB}, Exercise 14.2.6")


def animals() -> pd.DataFrame:
    """Data (5×6): whether each of five creatures has each of six unnamed attributes.

    From the University of Nottingham's MATH3030 lecture notes.

    >>> import mdsedu as mds
    >>> mds.datasets.animals().loc["Lion"].tolist()
    [1, 1, 0, 0, 1, 1]
    """
    return load("animals", "University of Nottingham, MATH3030 lecture notes")
