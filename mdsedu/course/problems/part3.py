"""Problems for Part III, distances that do not fit."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy.linalg import null_space
from scipy.spatial.distance import pdist, squareform

import mdsedu as mds
from mdsedu.course import Labels, Number, Numbers, Part, Question, Share, problem
from mdsedu.course.slips import agreement_slips, differing, working
from mdsedu.matrices.tables import Array


def _listed(numbers: Iterable[float]) -> str:
    return ", ".join(f"{number:g}" for number in numbers)


def _journeys(rng: np.random.Generator, n: int, side: float, delay: float) -> Array:
    """Whole-number times between scattered towns, each slowed by a factor of up to ``delay``."""
    while True:
        straight = pdist(rng.uniform(0, side, (n, 2)))
        if straight.min() > side / 8:
            return np.asarray(squareform(straight * rng.uniform(1, delay, len(straight))).round())


@problem("telltale-errors", title="Eigenvalues from errors", chapter=7, kind="pen", minutes=25)
def telltale_errors(rng: np.random.Generator) -> Question:
    names, (i, j) = np.array(list("ABCDE")), np.triu_indices(5, 1)
    small = np.mgrid[(slice(-2, 3),) * 5].reshape(5, -1).T
    centred = small[(small.sum(axis=1) == 0) & small.any(axis=1)]
    while True:
        fifth = rng.permutation(5) - 2
        vectors = np.array([rng.choice(centred[centred @ fifth == 0]), fifth])
        # Whole weights on the given vectors make the dropped contributions whole.
        weights = rng.integers([2, -12], [13, -1])
        dropped = weights * (vectors**2).sum(axis=1)
        g = weights[:, None] * (vectors[:, i] - vectors[:, j]) ** 2
        kept = null_space([np.ones(5), *vectors])
        flat = (dropped[0] * rng.uniform(3, 6) * pdist(kept) ** 2).round().astype(int)
        squares = flat + g.sum(axis=0)
        first, second, third = rng.choice(10, 3, replace=False)
        opposed = squares[first] > flat[first] and squares[second] < flat[second]
        if opposed and g[0, [second, third]].all() and min(*squares, *flat) > 20:
            break
    one, two, three = (f"{names[i[p]]} and {names[j[p]]}" for p in (first, second, third))
    fitted = np.sqrt([flat[third], flat[third] + g[0, third]])
    slips = {
        "Those are the squared distances.": fitted**2,
        "The dropped terms are subtracted from the table's square, not added to it.": np.sqrt(
            np.abs(squares[third] + np.array([g[:, third].sum(), g[1, third]]))
        ),
    }
    unit = "The given vectors do not have unit length."
    return Question(
        r"A table of five objects, A to E, has $\lambda_3 > 0$, $\lambda_4 = 0$ and "
        r"$\lambda_5 < 0$. The eigenvectors $\boldsymbol{\gamma}_3$ and $\boldsymbol{\gamma}_5$ "
        f"are multiples of $({_listed(vectors[0])})$ and $({_listed(vectors[1])})$. The *squared* "
        f"distance between {one} is {squares[first]} in the table and {flat[first]} on the flat "
        f"classical map. Between {two} it is {squares[second]} in the table and {flat[second]} on "
        "the map.",
        [
            Part(
                "dropped",
                r"The eigenvalues $\lambda_3$ and $\lambda_5$, in that order.",
                Numbers(dropped, {unit: weights}, tolerance=0.01),
                marks=3,
            ),
            Part(
                "fitted",
                f"The squared distance between {three} is {squares[third]} in the table. Find "
                "their distance on the classical map with $k = 2$ and then with $k = 3$, to two "
                "decimal places.",
                Numbers(fitted, differing(fitted, slips), tolerance=0.01),
                marks=2,
            ),
            Part(
                "third_axis",
                f"Without computing, say whether a third axis would leave {one} too close or too "
                f"far apart. Would it help {two}?",
                "With three axes only λ₅ is dropped, and its eigenvector separates every pair, so "
                f"every distance is too long: {one} go from too close to too far apart. It would "
                f"not help {two}, which are stretched already, because a new axis only adds to a "
                "squared distance.",
                marks=2,
            ),
        ],
        data={
            "vectors": pd.DataFrame(vectors, ["third", "fifth"], names.tolist()),
            "pairs": [f"{names[i[p]]}{names[j[p]]}" for p in (first, second, third)],
            "in_table": squares[[first, second, third]].tolist(),
            "on_map": flat[[first, second]].tolist(),
        },
        solution="""
            unit = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
            gaps = np.array([(unit[a] - unit[b]) ** 2 for a, b in pairs])
            dropped = np.linalg.solve(gaps[:2], np.subtract(in_table[:2], on_map))
            g = gaps[2] * dropped
            fitted = np.sqrt([in_table[2] - g.sum(), in_table[2] - g[1]])
        """,
    )


@problem("right-by-luck", title="Right by luck", chapter=7, kind="code", minutes=25)
def right_by_luck(rng: np.random.Generator) -> Question:
    names, (i, j) = np.array(list("ABCDEFG")), np.triu_indices(7, 1)
    while True:
        D = _journeys(rng, 7, 90, 1.5)
        _, values, Gamma, X = working(D)
        g = values * (Gamma[i] - Gamma[j]) ** 2
        positive, negative = g[:, 2:].clip(min=0).sum(axis=1), g.clip(max=0).sum(axis=1)
        errors, d = np.abs(pdist(X) - D[i, j]), D[i, j]
        lucky = errors.argmin()
        overshoot = np.sqrt(d[lucky] ** 2 - negative[lucky])
        clear = np.sort(errors)[1] > errors[lucky] + 0.1 and values[1] > 1.3 * values[2]
        if clear and errors[lucky] < 0.5 and overshoot > d[lucky] + 3:
            break
    pair, sums = names[[i[lucky], j[lucky]]].tolist(), [positive[lucky], negative[lucky]]
    kept = "Leave out the two contributions that the map keeps."
    return Question(
        "The table `D` holds the journey times in minutes between seven towns. On its flat "
        "classical map, at least one journey is right to within half a minute.",
        [
            Part("best", "The two towns with the smallest error, as a list.", Labels(pair)),
            Part(
                "sums",
                "Among the contributions to that pair which the map drops, the sum of the positive "
                "ones and then the sum of the negative ones.",
                Numbers(
                    sums,
                    {
                        kept: [sums[0] + g[lucky, :2].sum(), sums[1]],
                        "The second sum is negative.": np.abs(sums),
                    },
                ),
                marks=3,
            ),
            Part(
                "overshoot",
                "Their distance on the map that has an axis for every positive eigenvalue, to one "
                "decimal place.",
                Number(overshoot, {"That is the squared distance.": overshoot**2}, tolerance=0.1),
            ),
            Part(
                "luck",
                "A colleague says that the dropped eigenvectors must have nearly equal entries "
                "for these two towns, since the map gets them right. Reply. Would she be right "
                "for a Euclidean table?",
                f"No. The dropped terms are large, {sums[0]:.0f} and −{-sums[1]:.0f}. The error "
                "is small only because they cancel. More axes restore the positive terms alone, "
                f"and take the pair to {overshoot:.1f} against {d[lucky]:.0f} in the table. For a "
                "Euclidean table no term is negative, so a small error does mean that each is "
                "small: the entries are close, or else the eigenvalue is near zero.",
                marks=2,
            ),
        ],
        data={"D": pd.DataFrame(D.astype(int), names.tolist(), names.tolist())},
        solution="""
            fit = mds.classical(D)
            errors = (fit.fitted_distances - D).abs().stack()
            best = list(errors[[a != b for a, b in errors.index]].idxmin())
            g = fit.contributions(*best).to_numpy()[2:]
            sums = [g[g > 0].sum(), g[g < 0].sum()]
            fullest = mds.classical(D, k=int((fit.eigenvalues > 0).sum()))
            overshoot = fullest.fitted_distances.loc[best[0], best[1]]
        """,
    )


@problem("designers-maps", title="The designer's maps", chapter=8, kind="pen", minutes=20)
def designers_maps(rng: np.random.Generator) -> Question:
    while True:
        values = working(_journeys(rng, 6, 9, 1.8)).eigenvalues.round()
        if np.diff(values).max() < 0 and 0 < values[2] < -values[-1] < values[1] - 1:
            break
    values = values.astype(int)
    factor = int(rng.choice([2, 3]))
    least, (first, second, third) = (values[2:] ** 2).sum(), values[:3]
    strains = np.array(
        [least, least + second**2 - third**2, least + ((factor**2 - 1) * second) ** 2]
    )
    slips = {
        "The negative eigenvalues count in the strain too.": strains
        - (values[values < 0] ** 2).sum(),
        "Stretching an axis multiplies its eigenvalue by the square of the factor.": [
            *strains[:2],
            least + ((factor - 1) * second) ** 2,
        ],
    }
    return Question(
        f"A table of six objects has the eigenvalues ${_listed(values)}$. A designer dislikes its "
        "flat classical map, and draws two others. Map P uses axes 1 and 3, in place of 1 and 2. "
        f"Map Q is the classical map with every coordinate on axis 2 multiplied by {factor}.",
        [
            *(
                Part(
                    f"alpha{power}",
                    rf"$\alpha_{power}$ for the classical map, as a percentage to one decimal "
                    "place.",
                    Share(
                        (first**power + second**power) / (np.abs(values) ** power).sum(),
                        agreement_slips(values, power=power),
                        tolerance=0.001,
                    ),
                )
                for power in (1, 2)
            ),
            Part(
                "strains",
                r"The strain $\psi$ of the classical map, of P and of Q, exactly.",
                Numbers(strains, slips, tolerance=0.01),
                marks=3,
            ),
            Part(
                "last_axis",
                r"The designer notices that $|\lambda_6| > \lambda_3$, and proposes a third axis "
                r"$\sqrt{|\lambda_6|}\,\boldsymbol{\gamma}_6$ for the classical map. What would "
                "that do to the strain, and why?",
                f"It would rise by 3λ₆² = {3 * values[-1] ** 2}. The inner products of a map have "
                f"no negative eigenvalue, so along γ₆ the map would have {-values[-1]} where B "
                f"has −{-values[-1]}. That doubles the gap, and turns the term λ₆² into 4λ₆². The "
                f"usual third axis lowers the strain by λ₃² = {third**2}.",
                marks=2,
            ),
        ],
        data={"eigenvalues": values, "factor": factor},
        solution="""
            alpha1 = eigenvalues[:2].sum() / np.abs(eigenvalues).sum()
            # Each map's inner products have the eigenvectors of B, so compare the eigenvalues.
            kept = [[1, 1, 0, 0, 0, 0], [1, 0, 1, 0, 0, 0], [1, factor**2, 0, 0, 0, 0]]
            strains = ((eigenvalues - kept * eigenvalues) ** 2).sum(axis=1)
            alpha2 = 1 - strains[0] / (eigenvalues**2).sum()
        """,
    )


@problem("best-view", title="Where to stand", chapter=8, kind="code", minutes=25)
def best_view(rng: np.random.Generator) -> Question:
    names, (i, j) = np.array(list("ABCDEFGH")), np.triu_indices(8, 1)
    while True:
        turn = np.linalg.qr(rng.normal(size=(3, 3)))[0]
        X = (rng.normal(0, [30, 18, 8], (8, 3)) @ turn + rng.uniform(80, 120, 3)).round()
        view = rng.integers(1, 5, 3) * rng.choice([-1, 1], 3)
        _, singular, Vt = np.linalg.svd(X - X.mean(axis=0))
        # A shadow loses the part of each difference that lies along the line of sight.
        sights = view / np.linalg.norm(view), Vt[2]
        lost, lost_at_best = (((X[i] - X[j]) @ u) ** 2 for u in sights)
        shown, shown_at_best = (pdist(X - np.outer(X @ u, u)) for u in sights)
        gains = shown - shown_at_best
        runner_up, favoured = gains.argsort()[-2:]
        clear = singular[1] > 1.5 * singular[2] and gains[favoured] > max(gains[runner_up], 0) + 1
        if clear and lost.sum() > 2.5 * lost_at_best.sum():
            break
    pair = names[[i[favoured], j[favoured]]].tolist()
    loss, least = lost.sum(), lost_at_best.sum()
    twice = "Count each pair once."
    return Question(
        "The table `lamps` gives the positions, in centimetres, of eight lamps in a hanging "
        "sculpture. A photograph from far away is their shadow on the plane at right angles to "
        "the line of sight. The catalogue's photograph looks along the vector `view`.",
        [
            Part(
                "loss",
                r"The loss $\varphi$ of the catalogue's photograph.",
                Number(loss, {twice: 2 * loss, "Scale `view` to length 1.": view @ view * loss}),
                marks=2,
            ),
            Part(
                "least",
                r"The least $\varphi$ that any photograph could have.",
                Number(least, {twice: 2 * least, "That is λ₃. One factor is missing.": least / 8}),
            ),
            Part(
                "sight",
                "The line of sight that achieves it, as a unit vector to two decimal places.",
                Numbers(
                    Vt[2],
                    {"That direction has the most spread. Look along the one with least.": Vt[0]},
                    any_sign=True,
                    tolerance=0.01,
                ),
                marks=2,
            ),
            Part(
                "every_pair",
                "Is the best photograph at least as accurate as the catalogue's for every pair of "
                "lamps? Give evidence, and say how your answer squares with the theorem.",
                f"No. The best example is {pair[0]} and {pair[1]}, whose distance it shortens by "
                f"{gains[favoured]:.1f} cm more than the catalogue's does. The theorem is about "
                "the total over all the pairs. One pair loses the part of its difference that "
                "lies along the line of sight, so any view at right angles to it shows it exactly.",
                marks=2,
            ),
        ],
        data={"lamps": pd.DataFrame(X.astype(int), names.tolist(), list("xyz")), "view": view},
        solution="""
            from scipy.linalg import null_space
            from scipy.spatial.distance import pdist

            X = (lamps - lamps.mean()).to_numpy()
            loss = (pdist(X) ** 2 - pdist(X @ null_space([view])) ** 2).sum()
            least = 8 * mds.classical(pdist(X)).eigenvalues[2]
            sight = np.linalg.eigh(X.T @ X).eigenvectors[:, 0]
        """,
    )


@problem("wrong-side-up", title="Wrong side up", chapter=9, kind="pen", minutes=25)
def wrong_side_up(rng: np.random.Generator) -> Question:
    a, b = rng.permutation([3, 4]) * rng.choice([-1, 1], 2)
    Q = np.array([[a, b], [b, -a]]) / 5
    while True:
        sigma, s = 5 * rng.integers([9, 2], [25, 8]), rng.choice([1.5, 2, 2.5, 3, 4])
        if sigma.sum() % s == 0 and sigma.sum() * s % 1 == 0:
            break
    M, omega = (sigma[:, None] * Q).round().astype(int), int(rng.integers(4, 30))
    source, target = round(sigma.sum() / s), round(sigma.sum() * s) + omega
    x_bar, y_bar = rng.integers(20, 60, 2), rng.integers(3, 10, 2)
    point = y_bar + rng.choice([-2, -1, 1, 2], 2)
    turned = (point - y_bar) @ Q
    residuals = [omega, target - (sigma[0] - sigma[1]) ** 2 / source]
    slips = {
        "Centre the point before you turn and enlarge it.": s * point @ Q + x_bar,
        "The scale was left out.": turned + x_bar,
        "Add the centroid of the target.": s * turned,
    }
    unscaled = target + source - 2 * (sigma[0] + np.array([1, -1]) * sigma[1])
    return Question(
        "A tracing $Y$ of eight trees is to be laid over a survey $X$ by the Procrustes fit with "
        f"scale. The centroid of the survey is $({_listed(x_bar)})$ and that of the tracing is "
        rf"$({_listed(y_bar)})$. Once they are centred, $\|X_0\|^2 = {target}$ and "
        rf"$\|Y_0\|^2 = {source}$. The rows of $M = Y_0^\top X_0$ are $({_listed(M[0])})$ and "
        f"$({_listed(M[1])})$. They are orthogonal, so you may take $U = I$ in its singular value "
        "decomposition.",
        [
            Part(
                "Q",
                "The best orthogonal matrix $Q$, a mirror being allowed.",
                Numbers(Q, tolerance=0.005),
                marks=2,
            ),
            Part(
                "moved",
                f"Where that fit puts the tree that is at $({_listed(point)})$ on the tracing, to "
                "one decimal place.",
                Numbers(s * turned + x_bar, slips, tolerance=0.06),
                marks=2,
            ),
            Part(
                "residuals",
                r"The least residual $\omega$ with a mirror allowed, and then with it forbidden, "
                "to one decimal place.",
                Numbers(
                    residuals, {"Those are for the fit without scale.": unscaled}, tolerance=0.1
                ),
                marks=2,
            ),
            Part(
                "upside_down",
                "What do the two residuals suggest about the tracing? For what arrangement of "
                "trees could they not have told you?",
                "The mirror fits far better, so the tracing is probably wrong side up. Forbidding "
                "the mirror takes 2σ₂ from tr Σ, which costs nothing if σ₂ = 0. That happens when "
                "the trees stand in a straight line, since a line's mirror image is also a turn "
                "of it.",
            ),
        ],
        data={
            "M": M,
            "target": target,
            "source": source,
            "x_bar": x_bar,
            "y_bar": y_bar,
            "y": point,
        },
        solution="""
            U, sigma, Vt = np.linalg.svd(M)
            Q, s = U @ Vt, sigma.sum() / source
            moved = s * y @ Q + (x_bar - s * y_bar @ Q)
            rotation = U @ np.diag([1, -1]) @ Vt
            residuals = [target - np.trace(R.T @ M) ** 2 / source for R in (Q, rotation)]
        """,
    )


@problem("buried-well", title="The buried well", chapter=9, kind="code", minutes=25)
def buried_well(rng: np.random.Generator) -> Question:
    names = [*"ABCDEFG", "well"]
    while True:
        sites = rng.uniform(0, 200, (8, 2)) + rng.uniform(200, 700, 2)
        X = sites[:4].round(1)
        spread = np.linalg.eigvalsh(np.cov(X.T))[0] > 900 and pdist(sites).min() > 25
        if spread and np.linalg.norm(X.mean(axis=0) - sites.mean(axis=0)) > 15:
            break
    paces = squareform(pdist(sites) / rng.uniform(0.62, 0.88) * rng.normal(1, 0.03, 28)).round()
    Y = working(paces).X
    X0, Y0 = X - X.mean(axis=0), Y - Y[:4].mean(axis=0)
    U, sigma, Vt = np.linalg.svd(Y0[:4].T @ X0)
    s = sigma.sum() / (Y0[:4] ** 2).sum()
    omega = (X0**2).sum() - s * sigma.sum()
    well = s * Y0[7] @ U @ Vt + X.mean(axis=0)
    mirrored = (sigma[0] - sigma[1]) / sigma.sum() * s * Y0[7] @ (U * [1, -1]) @ Vt
    slips = {
        "Centre the map on the four known sites, not on all eight.": s * Y[7] @ U @ Vt,
        "The scale was left out.": Y0[7] @ U @ Vt,
        "A map made from distances may need a mirror.": mirrored,
    }
    backwards = {
        "That is in square paces. The grid is the target.": omega
        * (Y0[:4] ** 2).sum()
        / (X0**2).sum()
    }
    return Question(
        "An old notebook gives the distances in `paces` between seven buildings and a well. Only "
        "four of the buildings still stand, and `grid` holds their positions in metres. Make the "
        "flat classical map of all eight sites, and fit it to the grid by those four, with scale.",
        [
            Part(
                "pace",
                "The length of a pace in metres, to three decimal places.",
                Number(s, {"That is the number of paces in a metre.": 1 / s}, tolerance=0.001),
            ),
            Part("residual", r"The residual $\omega$, in square metres.", Number(omega, backwards)),
            Part(
                "well",
                "Where to dig for the well, as [east, north] to one decimal place.",
                Numbers(
                    well, {why: at + X.mean(axis=0) for why, at in slips.items()}, tolerance=0.15
                ),
                marks=3,
            ),
            Part(
                "only_two",
                "Suppose that only two buildings still stood. What would the residual be, and "
                "what could you say about the well?",
                "Zero, however bad the pacing, since a shift, a turn and a scale can lay any two "
                "points on any other two. It would be no check on the map. Both the map and its "
                "mirror image would fit, so there would be two places to dig, one on each side "
                "of the line through the buildings.",
                marks=2,
            ),
        ],
        data={
            "paces": pd.DataFrame(paces.astype(int), names, names),
            "grid": pd.DataFrame(X, names[:4], ["east", "north"]),
        },
        solution="""
            Y = mds.classical(paces).coordinates
            fit = mds.procrustes(grid, Y.loc[grid.index])
            pace, residual = fit.scale, fit.residual
            well = pace * Y.loc["well"].to_numpy() @ fit.rotation + fit.translation
        """,
    )


@problem("undo-the-repair", title="Undo the repair", chapter=10, kind="pen", minutes=20)
def undo_the_repair(rng: np.random.Generator) -> Question:
    while True:
        D = _journeys(rng, 6, 14, 1.8)
        _, values, _, X = working(D)
        values = values.round().astype(int)
        c = -values[-1]
        if np.diff(values).max() < 0 and 8 <= c < values[1] and np.abs(X[0]).min() > 2:
            break
    raised = np.sort(np.where(values == 0, 0, values + c))[::-1]
    total, stretch = 6 * values.sum(), np.sqrt(raised[:2] / values[:2])
    point, apart = (X[0] * stretch).round(1), round(float(np.sqrt(D[0, 1] ** 2 + 2 * c)), 1)
    distance = np.sqrt(apart**2 - 2 * c)
    by_n = "Only n − 1 of the eigenvalues rose."
    return Question(
        "A paper applied Lingoes's correction, with the least constant, to a table of six objects. "
        f"It prints the corrected eigenvalues, ${_listed(raised)}$, but not the constant. It "
        rf"mentions that the original table had $\sum_{{i<j}} d_{{ij}}^2 = {total}$.",
        [
            Part(
                "constant",
                "The constant $c$, where $2c$ was added to each squared distance.",
                Number(c, {by_n: 5 * c / 6, "That is 2c.": 2 * c}),
                marks=2,
            ),
            Part(
                "original",
                "The six original eigenvalues, in descending order.",
                Numbers(values, {by_n: raised - c}, tolerance=0.01),
            ),
            Part(
                "distance",
                f"Two objects are {apart} apart in the corrected table. Find their original "
                "distance, to two decimal places.",
                Number(
                    distance,
                    {"Each squared distance rose by 2c.": np.sqrt(apart**2 - c)},
                    tolerance=0.01,
                ),
            ),
            Part(
                "place",
                f"One object is at $({_listed(point)})$ on the paper's flat map. Find its place "
                "on the map of the original table, with the axes pointing the same ways, to two "
                "decimal places.",
                Numbers(
                    point / stretch,
                    {"An axis grows with the root of its eigenvalue.": point / stretch**2},
                    tolerance=0.01,
                ),
                marks=2,
            ),
            Part(
                "cailliez",
                "Could you have recovered that place in the same way after Cailliez's correction, "
                "given its constant? Explain.",
                "No. Lingoes's adds cH to B, which keeps the eigenvectors, so each axis is only "
                "stretched. Cailliez's also adds 2cF, which in general turns them. One would need "
                "the whole corrected table, to subtract the constant and scale it afresh.",
            ),
        ],
        data={"corrected": raised, "total": total, "apart": apart, "point": point},
        solution="""
            constant = (corrected.sum() - total / 6) / 5
            original = np.sort([*(corrected[:5] - constant), 0])[::-1]
            distance = np.sqrt(apart**2 - 2 * constant)
            place = point / np.sqrt(corrected[:2]) * np.sqrt(original[:2])
        """,
    )


@problem("three-faults", title="Three faulty tables", chapter=10, kind="interpret", minutes=35)
def three_faults(rng: np.random.Generator) -> Question:
    names = list("ABCDEFG")

    def scattered() -> Array:
        while True:
            sites = rng.uniform(0, 100, (7, 2))
            if pdist(sites).min() > 22 and np.linalg.eigvalsh(np.cov(sites.T))[0] > 400:
                return sites

    def flatness(table: Array) -> float:
        values = working(table).eigenvalues
        return float(np.abs(values[2:]).max() / values[1])

    while True:
        straight, missing = pdist(scattered()), rng.uniform(8, 18)
        areas, blocks = pdist(scattered()) ** 2 / 100, pdist(scattered(), "cityblock")
        tables = [squareform(d.round(1)) for d in (straight - missing, areas, blocks)]
        repairs = [mds.cailliez(table) for table in tables]
        after = [flatness(repair.distances.to_numpy()) for repair in repairs]
        rooted = [flatness(np.sqrt(table)) for table in tables]
        # Each remedy must flatten its own table, and plainly fail on the others.
        if max(after[0], rooted[1]) < 0.01 and min(*after[1:], rooted[0], rooted[2]) > 0.1:
            break
    order = rng.permutation(3)
    short, squared, streets = letters = ["PQR"[place] for place in order.argsort()]
    constants = [repairs[fault].constant for fault in order]
    lingoes = [-working(tables[fault]).eigenvalues[-1] for fault in order]
    recorded = tables[0][0, 1]
    return Question(
        "The tables `P`, `Q` and `R` come from three different towns, each with seven sites on "
        "level ground. None is Euclidean. One was measured with a tape that had lost its first "
        "several metres. One holds a multiple of the squared distances. One is measured correctly, "
        "but along a square grid of streets. You may use the package.",
        [
            Part(
                "constants",
                "Cailliez's constant for `P`, `Q` and `R`, to one decimal place.",
                Numbers(constants, {"Those are Lingoes's constants.": lingoes}, tolerance=0.1),
            ),
            Part(
                "faults",
                "The letters of the tables with the short tape, the squares and the streets, in "
                "that order.",
                Labels(letters, order="fixed"),
                marks=3,
            ),
            Part(
                "true_length",
                "The true distance from A to B in the town with the short tape, to the nearest "
                "metre.",
                Number(
                    recorded + repairs[0].constant,
                    {"That is the distance as recorded.": recorded},
                    tolerance=1,
                ),
            ),
            Part(
                "advice",
                "The correction makes all three tables Euclidean. What evidence told them apart, "
                "and what would you do with each before drawing its map?",
                "Being Euclidean afterwards shows nothing, since the correction always achieves "
                "that. The right remedy should leave only two eigenvalues of any size. Cailliez's "
                f"does so for {short} alone, so correct that table and report the constant. Square "
                f"roots do so for {squared} alone, so take them and add nothing. Neither flattens "
                f"{streets}, whose negative eigenvalues belong to the streets and are no mistake: "
                "leave it alone and report them, or use a method that needs no Euclidean table.",
                marks=3,
            ),
        ],
        data={
            letter: pd.DataFrame(tables[fault], names, names)
            for letter, fault in zip("PQR", order, strict=True)
        },
        solution="""
            def agreement(table):
                return mds.classical(table).agreement.alpha1

            tables = {"P": P, "Q": Q, "R": R}
            repairs = {name: mds.cailliez(table) for name, table in tables.items()}
            constants = [repair.constant for repair in repairs.values()]
            short = max(tables, key=lambda name: agreement(repairs[name].distances))
            squared = max(tables, key=lambda name: agreement(np.sqrt(tables[name])))
            faults = [short, squared, *(set(tables) - {short, squared})]
            true_length = repairs[short].distances.loc["A", "B"]
        """,
    )
