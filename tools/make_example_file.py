"""Make the untidy file of chapter 17 from the world cities.

python tools/make_example_file.py
"""

import numpy as np

import mdsedu as mds

CITIES = ["Köln", "Hamburg", "Zürich", "Milan", "Prague", "Zagreb"]
CITIES += ["Budapest", "Kraków", "Łódź", "Gdańsk", "Vilnius", "Iaşi"]
RADIUS = 6371  # of the Earth, in km


def spoilt_table() -> bytes:
    places = mds.datasets.world_cities().loc[CITIES]
    lat, lon = np.radians(places[["lat", "lon"]].to_numpy().T)
    chords = mds.from_data(
        np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    )
    D = mds.as_distances(2 * RADIUS * np.arcsin(chords / 2), labels=CITIES)
    D.loc["Prague", "Köln"] += 2  # in one direction only
    D.loc["Milan", "Zagreb"] = D.loc["Zagreb", "Milan"] = 592.0  # for 529.0
    table = D.to_csv(sep=";", decimal=",", float_format="%.1f", lineterminator="\n")
    text = (
        f"Great-circle distances between European cities (km)\n\n{table}\n"
        "Computed from GeoNames (CC BY 4.0) and spoilt on purpose for teaching.\n"
    )
    return text.replace("\n", "\r\n").encode("cp1250")


if __name__ == "__main__":
    mds.datasets.example_file().write_bytes(spoilt_table())
