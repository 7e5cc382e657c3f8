// Turn, mirror and enlarge the classical map of the towns by hand, over their true positions.

const target = centred(DATA.target);
const best = procrustes(target, DATA.source);
const least = residual(target, moved(DATA.source, best));
let exact = false; // the best motion lies between the sliders' steps

const map = new Panel("● true positions   ○ your map");
document.getElementById("panels").style.gridTemplate = "195px 195px / 1fr";
const angle = slider("Turn (°)", -180, 180, 0.5, 0);
const scale = slider("Scale", 0.8, 1.8, 0.01, 1);
const mirror = control("Mirror", "input", { type: "checkbox" });
button("Show the Procrustes fit", () => {
  angle.set(best.angle);
  scale.set(best.scale);
  mirror.checked = best.mirror;
  exact = true;
});
addEventListener("input", () => (exact = false), true);

function draw() {
  const points = moved(DATA.source, exact ? best : { angle: angle.get(), scale: scale.get(), mirror: mirror.checked });
  const reach = (axis) => Math.max(400, ...[...target, ...points].map((p) => Math.abs(p[axis])));
  map.clear([-reach(0), reach(0)], [-reach(1), reach(1)], true);
  points.forEach((point, i) => map.line([point, target[i]]));
  map.dots(points, "red hollow thick");
  map.dots(target);
  map.names(target, DATA.labels);
  report({
    "Your residual": format(residual(target, points)),
    "Procrustes residual": format(least),
  });
}
