// Change a journey time, and follow the map, the eigenvalues and one pair's contributions.

const pairs = pairsOf(DATA.labels.length);
const pairNames = pairs.map(([i, j]) => `${DATA.labels[i]}–${DATA.labels[j]}`);
const opening = pairNames.indexOf("Leeds–York");
let D = structuredClone(DATA.D);

const map = new Panel("Classical map");
const spectrum = new Panel("Eigenvalues 1 to 5", false);
const terms = new Panel("Their contributions to the pair", false);
const journey = menu("Change", pairNames, opening);
const minutes = slider("Minutes", 1, 100, 1, 1);
const watched = menu("Watch", pairNames, opening);
button("Restore the timetable", () => (D = structuredClone(DATA.D)));

// On the way down to the slider, so that the table has changed before the slider calls draw().
minutes.input.parentNode.addEventListener("input", () => {
  const [i, j] = pairs[journey.selectedIndex];
  D[i][j] = D[j][i] = minutes.get();
}, true);

function draw() {
  const [from, to] = pairs[journey.selectedIndex], [i, j] = pairs[watched.selectedIndex];
  minutes.set(D[from][to]);
  const fit = classical(D), points = facing(DATA.points, fit.points);
  const reach = Math.max(46, ...points.flat().map(Math.abs));
  const height = Math.max(36, ...points.map(([, y]) => Math.abs(y) + 4));
  map.clear([-reach, reach], [-height, height], true);
  map.edge(points[i], points[j], "red thick");
  map.dots(points);
  map.names(points, DATA.labels);
  spectrum.bars(fit.values, [-1000, 4200]);
  const g = fit.values.map((value, l) => value * (fit.vectors[l][i] - fit.vectors[l][j]) ** 2);
  const largest = Math.max(...g);
  terms.bars(g.map((term) => (Math.abs(term) < 1e-9 ? 0 : term)), [-largest / 4, 1.3 * largest]);
  report({
    "In the table": format(D[i][j]),
    "On the map": format(distance(points[i], points[j]), 1),
    "Least eigenvalue": format(fit.values.at(-1)),
  });
}
