"""Problems for Part V: data tables, groups, new points and one's own data."""

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist, pdist

import mdsedu as mds
from mdsedu.course import Choice, Labels, Map, Number, Numbers, Part, Question, Share, problem
from mdsedu.course.slips import differing
from mdsedu.matrices.tables import Array


def _standardised(Z: Array) -> Array:
    return np.asarray((Z - Z.mean(axis=0)) / Z.std(axis=0, ddof=1))


@problem("back-to-the-table", title="Back to the table", chapter=14, kind="pen", minutes=20)
def back_to_the_table(rng: np.random.Generator) -> Question:
    n = int(rng.integers(11, 42))
    variances = 25 * np.array([rng.integers(5, 13), rng.integers(1, 4)])
    a, b = rng.permutation([3, 4]) * [1, rng.choice([-1, 1])]
    V = np.array([[a, -b], [b, a]]) / 5
    means = rng.integers(60, 120, 2)
    point = 5 * np.array([rng.integers(2, 6), 1]) * rng.choice([-1, 1], 2)
    S, values = V * variances @ V.T, (n - 1) * variances
    return Question(
        f"The length and the width of {n} leaves were measured in millimetres, with means "
        f"{means[0]} and {means[1]}. Classical scaling of the Euclidean distances between the "
        f"leaves gave $\\lambda_1 = {values[0]}$ and $\\lambda_2 = {values[1]}$. The two axes are "
        f"the principal components with loadings $({V[0, 0]}, {V[1, 0]})$ and "
        f"$({V[0, 1]}, {V[1, 1]})$, for length and width in that order. The table itself is lost.",
        [
            Part(
                "variances",
                "The variances of the two components, the larger first, with divisor $n - 1$.",
                Numbers(variances, {"The divisor is n − 1.": values / n}, tolerance=0.01),
            ),
            Part(
                "covariance",
                r"The $2 \times 2$ covariance matrix $S$ of length and width.",
                Numbers(S, {"That is (n − 1)S.": (n - 1) * S}, tolerance=0.01),
                marks=2,
            ),
            Part(
                "leaf",
                f"The length and the width of the leaf that is at $({point[0]}, {point[1]})$ on "
                "the map.",
                Numbers(means + V @ point, {"Add the means.": V @ point}, tolerance=0.01),
                marks=2,
            ),
            Part(
                "distances_alone",
                "Which of your three answers could have been found from the distances alone? Why?",
                "Only the variances, which are the eigenvalues of B over n − 1. Turning or "
                "shifting the rows of the table keeps every distance, but turning changes the "
                "loadings and S, and either changes the measurements of a leaf.",
            ),
        ],
        data={"n": n, "eigenvalues": values, "loadings": V, "means": means, "point": point},
        solution="""
            variances = eigenvalues / (n - 1)
            v1, v2 = loadings.T
            covariance = variances[0] * np.outer(v1, v1) + variances[1] * np.outer(v2, v2)
            leaf = means + point[0] * v1 + point[1] * v2
        """,
    )


@problem("missing-recipe", title="The missing recipe", chapter=14, kind="code", minutes=30)
def missing_recipe(rng: np.random.Generator) -> Question:
    columns = ["length", "width", "height"]
    version = str(rng.choice(["raw", "standardised", "logarithms"]))
    while True:
        size = rng.normal(0, 0.3, (11, 1)) * rng.uniform(0.6, 1.4, 3)
        shape = rng.normal(0, rng.permutation([0.05, 0.15, 0.35]), (11, 3))
        shells = (rng.uniform(15, 60, 3) * np.exp(size + shape)).round(1)
        old = shells[:10]  # the last shell is the newcomer
        tables = {"raw": shells, "standardised": shells / old.std(axis=0, ddof=1)}
        tables["logarithms"] = np.log(shells)
        totals = np.sort([table[:10].var(axis=0).sum() for table in tables.values()])
        Z = tables[version] - tables[version][:10].mean(axis=0)
        _, singular, Vt = np.linalg.svd(Z[:10])
        loadings = Vt[0] * np.sign(Vt[0, 0]) * rng.choice([-1, 1])
        scores = Z @ loadings
        distinct = (totals[1:] > 2 * totals[:-1]).all() and singular[0] > 1.5 * singular[1]
        if distinct and np.ptp(loadings) > 0.1 and abs(scores[10]) > 0.7 * scores[:10].std():
            break
    return Question(
        "The table `shells` holds three measurements of ten shells. A paper reports classical "
        "scaling of the Euclidean distances between them, and prints the non-zero `eigenvalues` "
        "and the first `axis`. It does not say whether the measurements were left raw, "
        "standardised (with divisor $n - 1$) or replaced by their natural logarithms.",
        [
            Part(
                "version",
                'Which it was: `"raw"`, `"standardised"` or `"logarithms"`.',
                Choice(version),
            ),
            Part(
                "loadings",
                "The three loadings that give the printed axis from that version of the table, in "
                "the order of the columns, to two decimal places.",
                Numbers(loadings, tolerance=0.006),
                marks=2,
            ),
            Part(
                "score",
                "The position on that axis of the shell whose measurements are in `new`, to three "
                "significant figures. The other shells must not move.",
                Number(scores[10], tolerance=0.015 * abs(scores[10])),
                marks=2,
            ),
            Part(
                "city_block",
                "Would your method for the new shell work if the paper had used city-block "
                "distances? Explain.",
                "No. The axes are weighted sums of the columns because B is the matrix of inner "
                "products of the centred rows, which needs Euclidean distance. With another "
                "distance there are in general no loadings, and the shell must be placed from "
                "its distances to the others.",
            ),
        ],
        data={
            "shells": pd.DataFrame(old, list("ABCDEFGHIJ"), columns),
            "eigenvalues": (singular**2).round(4),
            "axis": scores[:10].round(4),
            "new": pd.Series(shells[10], columns),
        },
        solution="""
            ways = {
                "raw": lambda z: z,
                "standardised": lambda z: (z - shells.mean()) / shells.std(),
                "logarithms": np.log,
            }
            # The eigenvalues add up to n - 1 times the total variance.
            total = eigenvalues.sum() / 9
            version = min(ways, key=lambda way: abs(ways[way](shells).var().sum() - total))
            Z = ways[version](shells)
            loadings = (Z - Z.mean()).T @ axis / eigenvalues[0]
            score = (ways[version](new) - Z.mean()) @ loadings
        """,
    )


@problem("three-flocks", title="Three flocks", chapter=15, kind="pen", minutes=25)
def three_flocks(rng: np.random.Generator) -> Question:
    sizes = rng.integers(5, 13, 3)
    n, pairs = int(sizes.sum()), ["AB", "AC", "BC"]
    while True:
        (a, c), b = rng.integers(2, 9, 2), rng.integers(1, 6)
        if a * c - b**2 not in (1, 2, 4, 5, 10) or b**2 < 0.3 * a * c:
            continue
        S, means = np.array([[a, b], [b, c]]), rng.integers(20, 28, (3, 2))
        gaps = means[[0, 0, 1]] - means[[1, 2, 2]]
        weights = gaps @ np.array([[c, -b], [-b, a]]) / (a * c - b**2)
        squares, plain = (weights * gaps).sum(axis=1), (gaps**2).sum(axis=1)
        clear = all(0 < 1.2 * np.sort(s)[0] < np.sort(s)[1] for s in (squares, plain))
        if clear and weights[0].all() and squares.argmin() != plain.argmin():
            break
    W = (n - 3) * S
    centres = ", ".join(f"$({x}, {y})$" for x, y in means)
    slips = {
        "Those are the squared Euclidean distances.": plain,
        "Those are the distances. Give their squares.": np.sqrt(squares),
        "The correlation was ignored.": (gaps**2 / np.diag(S)).sum(axis=1),
    }
    return Question(
        f"Two bones were measured on {sizes[0]}, {sizes[1]} and {sizes[2]} sheep from flocks A, B "
        f"and C. The means of the flocks are {centres}, in that order. Over all the sheep, the "
        f"residuals from the flock means have sums of squares {W[0, 0]} for the first bone and "
        f"{W[1, 1]} for the second, and their products add up to {W[0, 1]}.",
        [
            Part(
                "pooled",
                r"The $2 \times 2$ pooled covariance matrix $S$.",
                Numbers(
                    S,
                    {"Each flock's mean costs one from the divisor.": W / (n - 1)},
                    tolerance=0.01,
                ),
            ),
            Part(
                "squares",
                "The *squared* Mahalanobis distances AB, AC and BC, to two decimal places.",
                Numbers(squares, differing(squares, slips), tolerance=0.01),
                marks=3,
            ),
            Part(
                "weight",
                "The $w$ for which (first bone) + $w$ × (second bone) best separates A from B, to "
                "two decimal places.",
                Number(weights[0, 1] / weights[0, 0], tolerance=0.006),
                marks=2,
            ),
            Part(
                "closest",
                "Which two flocks are closest by Euclidean distance, and which by Mahalanobis "
                "distance? Explain the difference with a sketch of the scatter within a flock.",
                f"{pairs[plain.argmin()]} by Euclidean distance and {pairs[squares.argmin()]} by "
                "Mahalanobis. The bones are positively correlated, so a flock is an ellipse that "
                f"slopes upwards. The gap {pairs[squares.argmin()]} is longer, but runs more "
                "nearly along the ellipse, where sheep of one flock already differ a good deal.",
                marks=2,
            ),
        ],
        data={"sizes": sizes, "means": means, "sums": W},
        solution="""
            pooled = sums / (sizes.sum() - 3)
            white = means @ np.linalg.cholesky(np.linalg.inv(pooled))
            squares = mds.from_data(white).to_numpy()[np.triu_indices(3, 1)] ** 2
            u = np.linalg.solve(pooled, means[0] - means[1])
            weight = u[1] / u[0]
        """,
    )


@problem("false-twins", title="False twins", chapter=15, kind="interpret", minutes=35)
def false_twins(rng: np.random.Generator) -> Question:
    names, (i, j) = np.array(list("ABCDE")), np.triu_indices(5, 1)
    kiln = np.repeat(names, 6)
    while True:
        # Four groups spread over a plane, and a fifth that lies above one of them.
        centres = np.pad([[8.0, 6], [8, -6], [-8, 6], [-8, -6], [8, 6]], [(0, 0), (0, 2)])
        centres[4, 2] = rng.uniform(4, 6)
        centres = rng.permutation(centres + rng.normal(0, 0.4, (5, 4)))
        white = np.repeat(centres, 6, axis=0) + rng.normal(size=(30, 4))
        mixing = np.linalg.qr(rng.normal(size=(4, 4)))[0] * rng.uniform(0.5, 3, 4)
        Z = (white @ mixing + rng.uniform(60, 90, 4)).round(1)
        fit = mds.canonical_means(Z, kiln)
        true, shown = (table.to_numpy()[i, j] for table in (fit.distances, fit.fitted_distances))
        twins, next_closest = shown.argsort()[:2]
        hidden = 0.5 < shown[twins] < 1.8 and true[twins] > 4 and shown[next_closest] > 4
        if hidden and fit.agreement.alpha1 > 0.9:
            break
    pair = names[[i[twins], j[twins]]].tolist()
    means = Z.reshape(5, 6, 4).mean(axis=1)
    residuals = Z - np.repeat(means, 6, axis=0)
    S, gap = residuals.T @ residuals / 25, means[i[twins]] - means[j[twins]]
    alone = (np.abs(gap) / np.sqrt(np.diag(S))).max()
    pots = pd.DataFrame(Z, columns=["copper", "lead", "nickel", "zinc"]).assign(kiln=kiln.tolist())
    return Question(
        "The table `pots` gives the amounts of four metals, in parts per million, in six pots from "
        "each of five kilns. An archaeologist draws the flat map of the canonical means, sees that "
        r"$\alpha_1$ is over 90% and that two kilns lie close together, and concludes that the "
        "pots of those two cannot be told apart.",
        [
            Part("twins", "The letters of the two kilns, as a list.", Labels(pair)),
            Part(
                "apart",
                "Their distance on the flat map and then their Mahalanobis distance, to two "
                "decimal places.",
                Numbers([shown[twins], true[twins]], tolerance=0.01),
                marks=2,
            ),
            Part(
                "alone",
                "The widest gap between their means that any single metal shows, in pooled "
                "standard deviations within kilns (pooling all five), to two decimal places.",
                Number(alone, tolerance=0.01),
                marks=2,
            ),
            Part(
                "reply",
                "Reply to the archaeologist. Why is the agreement no protection, and what would "
                "you plot instead?",
                f"Kilns {pair[0]} and {pair[1]} are {true[twins]:.1f} standard deviations apart, "
                f"so their pots hardly overlap. The map shows only {shown[twins]:.1f}, because the "
                "rest lies along dropped axes. α₁ speaks for all the pairs together, and is ruled "
                "by the long distances. Plot the pots on the later variates, or on the weighted "
                "sum S⁻¹δ for this pair, and try it on new pots, since the samples are small.",
                marks=3,
            ),
        ],
        data={"pots": pots},
        solution="""
            means = pots.groupby("kiln").mean()
            E = (pots[means.columns] - pots.groupby("kiln").transform("mean")).to_numpy()
            S = E.T @ E / (30 - 5)
            white = (means - means.mean()).to_numpy() @ np.linalg.cholesky(np.linalg.inv(S))
            flat = white @ np.linalg.svd(white)[2][:2].T
            pairs = zip(*np.triu_indices(5, 1))
            i, j = min(pairs, key=lambda ij: np.linalg.norm(flat[ij[0]] - flat[ij[1]]))
            twins = list(means.index[[i, j]])
            apart = [np.linalg.norm(X[i] - X[j]) for X in (flat, white)]
            alone = (abs(means.iloc[i] - means.iloc[j]) / np.sqrt(np.diag(S))).max()
        """,
    )


@problem("how-many-products", title="How many products?", chapter=16, kind="pen", minutes=20)
def how_many_products(rng: np.random.Generator) -> Question:
    while True:
        top = int(rng.integers(8, 21))
        values = np.array([top, rng.integers(2, top), -rng.integers(2, top - 2)])
        start = rng.integers(1, 6, 3)
        needed = (np.log(100 * start[1:] / start[0]) / np.log(top / np.abs(values[1:]))).max()
        weights = (start * values) ** 2
        estimate = weights @ values / weights.sum()
        if 0.15 < needed % 1 < 0.85 and 1 < estimate < top - 0.5 and values[1] != -values[2]:
            break
    products = int(np.ceil(needed))
    terms = " + ".join(
        rf"{c if c > 1 else ''}\boldsymbol{{\gamma}}_{index}"
        for c, index in zip(start, "12n", strict=True)
    )
    return Question(
        f"The matrix $B$ of a large table has only three non-zero eigenvalues: $\\lambda_1 = {top}$"
        f", $\\lambda_2 = {values[1]}$ and $\\lambda_n = {values[2]}$. In terms of their unit "
        f"eigenvectors, power iteration happens to start from $\\mathbf{{v}} = {terms}$.",
        [
            Part(
                "estimate",
                r"The estimate $\mathbf{q}^\top B\,\mathbf{q}$ of $\lambda_1$, to two decimal "
                r"places, where $\mathbf{q}$ is $B\mathbf{v}$ scaled to unit length.",
                Number(estimate, tolerance=0.006),
                marks=2,
            ),
            Part(
                "products",
                r"The least $t$ for which, in $B^t\mathbf{v}$, each of the other two coefficients "
                r"is less than a hundredth of the size of that of $\boldsymbol{\gamma}_1$.",
                Number(products, {"That is one too few: round up.": products - 1}),
                marks=2,
            ),
            Part(
                "lanczos",
                "From the same start, how many products does the Lanczos method need to find all "
                r"three eigenvalues exactly? What would it miss if $\lambda_2$ equalled "
                r"$\lambda_1$?",
                "Three. The vectors v, Bv and B²v span the same space as the three eigenvectors, "
                "because the eigenvalues differ and no coefficient is zero, and a third product "
                "completes the small matrix. With a tie, every product keeps γ₁ and γ₂ in the "
                "same proportion, so one run finds that eigenvalue once and misses an axis.",
                marks=2,
            ),
        ],
        data={"eigenvalues": values, "start": start},
        solution="""
            B = np.diag(eigenvalues)  # in the basis of its eigenvectors
            q = B @ start / np.linalg.norm(B @ start)
            estimate = q @ B @ q
            v, products = start, 0
            while np.abs(v[1:]).max() >= abs(v[0]) / 100:
                v, products = B @ v / np.linalg.norm(v), products + 1
        """,
    )


@problem("tag-in-the-air", title="A tag in the air", chapter=16, kind="code", minutes=30)
def tag_in_the_air(rng: np.random.Generator) -> Question:
    posts, tags = list("PQRS"), list("ABCDEFGH")
    corners = np.array([[0, 0, 0], [120, 0, 0], [120, 80, 0], [0, 80, 0]])
    receivers = corners + rng.uniform(-15, 15, (4, 3)) * [1, 1, 0]
    birds = rng.uniform(0, [120, 80, 0], (8, 3))
    aloft = int(rng.integers(8))
    birds[aloft, 2] = rng.uniform(15, 45)
    among = pd.DataFrame(cdist(receivers, receivers).round(2), posts, posts)
    ranges = pd.DataFrame(cdist(birds, receivers).round(2), tags, posts)
    fit = mds.classical(among)
    ground = fit.place(ranges)
    height = fit.place(ranges.iloc[[aloft]], extra=True)["extra"].iloc[0]
    flat = np.delete(cdist(ground, ground)[aloft], aloft).min()
    return Question(
        "Four receivers stand on a level marsh, and `among` holds the distances between them in "
        "metres. The table `ranges` holds their distances to eight tagged birds. The distances "
        "between the birds were not measured. Seven birds are on the ground, and one is flying.",
        [
            Part(
                "ground",
                "A map of the eight birds as seen from above, with one row for each bird.",
                Map(ground),
                marks=2,
            ),
            Part("flying", "The letter of the bird in the air.", Choice(tags[aloft])),
            Part(
                "height",
                "Its height in metres, to one decimal place.",
                Number(height, {"That is y².": height**2}, tolerance=0.15),
            ),
            Part(
                "nearest",
                "Its distance through the air to the nearest other bird, to one decimal place.",
                Number(np.hypot(flat, height), tolerance=0.2),
            ),
            Part(
                "in_a_row",
                "What could you still have found if the four receivers had stood in a straight "
                "line? Could you have told which bird was flying?",
                "Each bird's position along the line, and its distance |y| from the line. Turning "
                "a bird about the line changes none of its ranges, so a bird in the air could not "
                "be told from one on the ground to the side. Landmarks show only the projection "
                "onto their own flat.",
                marks=2,
            ),
        ],
        data={"among": among, "ranges": ranges},
        solution="""
            H = np.eye(4) - 1 / 4
            B = H @ (-0.5 * among.to_numpy() ** 2) @ H
            lam, Gamma = np.linalg.eigh(B)
            f = np.diag(B) - ranges.to_numpy() ** 2
            ground = f @ Gamma[:, -2:] / (2 * np.sqrt(lam[-2:]))
            y2 = -f.mean(axis=1) - (ground**2).sum(axis=1)
            i = y2.argmax()
            flying, height = ranges.index[i], np.sqrt(y2[i])
            across = np.linalg.norm(np.delete(ground, i, axis=0) - ground[i], axis=1)
            nearest = np.hypot(across.min(), height)
        """,
    )


@problem("nearest-lake", title="The nearest lake", chapter=17, kind="pen", minutes=20)
def nearest_lake(rng: np.random.Generator) -> Question:
    while True:
        spread = np.array([rng.choice([4, 5]), rng.choice([10, 20, 25])])
        first = rng.integers([11, 50], [16, 70])
        gaps = rng.integers(1, [9, 41], (2, 2))
        squares = gaps**2
        raw, scaled = np.linalg.norm(gaps, axis=1), np.linalg.norm(gaps / spread, axis=1)
        if (raw[1] - raw[0]) * (scaled[1] - scaled[0]) < 0 and all(
            d.max() > 1.25 * d.min() for d in (raw, scaled)
        ):
            break
    lakes = np.vstack([first, first + gaps * rng.choice([-1, 1], (2, 2))])
    warmth, depth = squares[0] - squares[1]
    factor = np.sqrt(-depth / warmth)
    variances = (spread * [factor, 1]) ** 2
    rows = ", ".join(f"{name} $({t}, {d})$" for name, (t, d) in zip("ABC", lakes, strict=True))
    return Question(
        "A survey gives the summer temperature (°C) and the depth (m) of many lakes. The standard "
        f"deviations of the two columns are {spread[0]} and {spread[1]}. Three of the rows are "
        f"{rows}. Distances between lakes are Euclidean.",
        [
            Part(
                "standardised",
                "The distances AB and AC once the columns are standardised, to two decimal places.",
                Numbers(scaled, {"Those are the squared distances.": scaled**2}, tolerance=0.006),
                marks=2,
            ),
            Part(
                "factor",
                "Go back to the raw table, and multiply the temperatures by $c > 0$. For which $c$ "
                "is A equally far from B and from C? Give two decimal places.",
                Number(factor, {"That is c².": factor**2}, tolerance=0.006),
                marks=2,
            ),
            Part(
                "share",
                r"With that $c$, the percentage of $\sum_{i<j} d_{ij}^2$ over the whole survey "
                "that comes from temperature, to one decimal place.",
                Share(variances[0] / variances.sum(), tolerance=0.002),
            ),
            Part(
                "advice",
                "A colleague wants to leave the table raw, so that the data speak for themselves. "
                "Reply, using these three lakes.",
                f"The raw table puts {'BC'[raw.argmin()]} nearer to A, and the standardised one "
                f"{'BC'[scaled.argmin()]}. Leaving it raw is a choice too: it says that one degree "
                "matters as much as one metre, and other units would say something else. The "
                "units cannot be compared, so standardise or give a reason for other weights, "
                "and report the choice.",
                marks=2,
            ),
        ],
        data={"lakes": lakes, "spread": spread},
        solution="""
            standardised = mds.from_data(lakes / spread).to_numpy()[0, 1:]
            (tb, db), (tc, dc) = lakes[1:] - lakes[0]
            factor = np.sqrt((dc**2 - db**2) / (tb**2 - tc**2))
            share = 1 / (1 + (spread[1] / (factor * spread[0])) ** 2)
        """,
    )


@problem("too-good", title="Too good to be true", chapter=17, kind="interpret", minutes=35)
def too_good(rng: np.random.Generator) -> Question:
    names, (i, j) = np.array(list("ABCDEFGHIJKL")), np.triu_indices(11, 1)

    def alpha1(Z: Array) -> float:
        values = np.linalg.svd(Z - Z.mean(axis=0), compute_uv=False) ** 2
        return float(values[:2].sum() / values.sum())

    while True:
        hidden = rng.normal(size=(12, 2)) @ rng.normal(size=(2, 4)) + rng.normal(0, 0.6, (12, 4))
        soil = ([6.2, 30, 8, 45] + _standardised(hidden) * [0.6, 7, 2, 11]).round(1)
        bags, bad = rng.choice(np.arange(100, 400), 12, replace=False), int(rng.integers(12))
        soil[bad, rng.integers(1, 4)] = -999
        table, kept = np.column_stack([bags, soil]), np.arange(12) != bad
        Z = _standardised(soil[kept])
        right = alpha1(Z)
        slips = {
            "One of the columns is not a measurement.": alpha1(_standardised(table[kept])),
            "The columns were not standardised.": alpha1(soil[kept]),
            "One of the rows holds an impossible value.": alpha1(_standardised(soil)),
        }
        _, singular, Vt = np.linalg.svd(Z)
        errors = pdist(Z) - pdist(Z @ Vt[:2].T)
        runner_up, worst = errors.argsort()[-2:]
        distinct = all(abs(wrong - right) > 0.005 for wrong in slips.values())
        clear = errors[worst] > 1.15 * errors[runner_up] and singular[1] > 1.2 * singular[2]
        if distinct and clear and errors[worst] > 0.4 and soil[kept].min() > 0:
            break
    pair = names[kept][[i[worst], j[worst]]].tolist()
    samples = pd.DataFrame(soil, names.tolist(), ["pH", "clay_pct", "carbon_pct", "lead_ppm"])
    samples.insert(0, "bag_no", bags)
    return Question(
        "A colleague took the Euclidean distances between the rows of `samples`, a table of twelve "
        f"soils, and is delighted that the flat classical map has $\\alpha_1$ = {alpha1(table):.1%}"
        ". Look at the table. Leave out any column that does not measure the soil and any row "
        "with an impossible value, then standardise (with divisor $n - 1$) and map what is left.",
        [
            Part("left_out", "The letter of the soil that you left out.", Choice(str(names[bad]))),
            Part(
                "alpha1",
                r"$\alpha_1$ for your flat map, as a percentage to one decimal place.",
                Share(right, slips, tolerance=0.001),
                marks=2,
            ),
            Part(
                "worst", "The two soils whose distance it shortens most, as a list.", Labels(pair)
            ),
            Part(
                "shortfall",
                "By how much it shortens that distance, to two decimal places.",
                Number(errors[worst], tolerance=0.006),
            ),
            Part(
                "report",
                "Say what your colleague's map showed. Then write a paragraph to report yours.",
                "Its axes were little more than the code −999 and the bag numbers, whose variances "
                "swamp the rest. The paragraph should give the objects and the distance (11 soils, "
                f"Euclidean, four standardised columns); the changes (soil {names[bad]} and the "
                "bag numbers left out); the method and the program; the fit and its formula "
                f"(α₁ = {right:.1%}); the worst error ({pair[0]}–{pair[1]}, too short by "
                f"{errors[worst]:.2f}); and whether two axes are enough.",
                marks=3,
            ),
        ],
        data={"samples": samples},
        solution="""
            left_out = samples.min(axis=1).idxmin()
            soil = samples.drop(index=left_out, columns="bag_no")
            fit = mds.classical(mds.from_data((soil - soil.mean()) / soil.std()))
            alpha1 = fit.agreement.alpha1
            errors = (fit.distances - fit.fitted_distances).stack()
            worst, shortfall = list(errors.idxmax()), errors.max()
        """,
    )
