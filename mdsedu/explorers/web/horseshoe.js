// A sequence whose similarity runs out after w steps, and the curve that classical scaling makes.

const n = DATA.n;
const map = new Panel("Classical map");
const axis = new Panel(`Axis 1 against position, 1 to ${n}`);
const gap = slider("Gap w", 2, n - 1, 1, DATA.w);

function draw() {
  const w = gap.get();
  const fit = classical(range(n).map((i) => range(n).map((j) => Math.sqrt(2 * Math.min(Math.abs(i - j), w)))));
  const signs = [Math.sign(fit.points[n - 1][0]), Math.sign(fit.points[0][1])];
  const points = fit.points.map(([x, y]) => [signs[0] * x, signs[1] * y]);
  const xs = points.map(([x]) => x), reach = Math.max(...xs);
  const extreme = xs.map((x) => Math.abs(x) > reach * (1 - 1e-9)); // a tie at the end is no fold
  const folded = range(n).map((i) => i < extreme.indexOf(true) || i > extreme.lastIndexOf(true));
  const trace = xs.map((x, i) => [i + 1, x]);
  const height = Math.max(...points.map(([, y]) => Math.abs(y)));
  map.clear([-1.1 * reach, 1.1 * reach], [-height, height], true);
  axis.clear([1, n], [-reach, reach]);
  axis.line([[1, 0], [n, 0]], "grey dashed");
  for (const [panel, dots] of [[map, points], [axis, trace]]) {
    panel.line(dots);
    panel.dots(dots.filter((_, i) => !folded[i]), "blue", 2);
    panel.dots(dots.filter((_, i) => folded[i]), "red hollow", 3);
  }
  map.names([points[0], points[n - 1]], ["1", String(n)]);
  report({
    "λ₁": format(fit.values[0], 1),
    "λ₂": format(fit.values[1], 1),
    "Objects folded back (○)": format(sum(folded)),
  });
}
