"""Problems for Part I, the classical solution."""

import numpy as np
import pandas as pd

import mdsedu as mds
from mdsedu.course import Map, Numbers, Part, Question, problem
from mdsedu.course.slips import classical_slips


@problem("lost-map", title="Recover a lost map", chapter=3, kind="code", minutes=20)
def lost_map(rng: np.random.Generator) -> Question:
    # An oblong ring of sites, so that the two eigenvalues are well apart in every draw.
    angles = 2 * np.pi * (rng.permutation(6) + rng.uniform(0, 0.7, 6)) / 6
    radii = rng.uniform(15, 60) * rng.uniform(0.7, 1, (6, 1)) * [2, 1]
    sites = pd.DataFrame(radii * np.column_stack([np.cos(angles), np.sin(angles)]), list("ABCDEF"))
    D = mds.from_data(sites).round(1)
    fit = mds.classical(D)
    return Question(
        "The table `D` holds the distances in kilometres between six weather stations. Use numpy "
        "to carry out classical scaling, step by step.",
        [
            Part(
                "largest",
                "The two largest eigenvalues of $B$, the larger first.",
                Numbers(fit.eigenvalues[:2], classical_slips(D, lambda w: w.eigenvalues[:2])),
                marks=2,
            ),
            Part(
                "stations",
                "The map in two dimensions, with one row for each station.",
                Map(fit.coordinates, classical_slips(D, lambda w: w.X)),
                marks=3,
            ),
            Part(
                "direction",
                "Can you tell from `D` which station is the farthest north? Explain.",
                "No. Turning or mirroring the map leaves every distance as it is, so any station "
                "on the edge of the map could be the farthest north.",
            ),
        ],
        data={"D": D},
        solution="""
            H = np.eye(6) - 1 / 6
            lam, Gamma = np.linalg.eigh(H @ (-0.5 * D.to_numpy() ** 2) @ H)
            largest = lam[::-1][:2]
            stations = Gamma[:, ::-1][:, :2] * np.sqrt(largest)
        """,
    )
