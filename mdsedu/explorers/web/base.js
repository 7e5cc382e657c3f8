// What every explorer is made of: panels to draw on, numbers to show, and the browser's own
// controls, which answer to mouse, touch and keyboard alike. An explorer defines draw().

const DATA = JSON.parse(document.getElementById("data").textContent);

function add(parent, tag, attributes = {}, text = "") {
  const svg = tag === "svg" || parent instanceof SVGElement;
  const node = svg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return parent.appendChild(node);
}

/** A number as the book prints it: a true minus sign, and none on zero. */
const format = (value, digits = 0) => value.toFixed(digits).replace(/^-(?=[0.]*$)/, "").replace("-", "−");

function control(name, tag, attributes) {
  const label = add(document.getElementById("controls"), "label");
  add(label, "span", {}, name);
  const input = add(label, tag, { "aria-label": name, ...attributes });
  input.addEventListener("input", () => draw());
  return input;
}

function slider(name, min, max, step, value) {
  const input = control(name, "input", { type: "range", min, max, step, value });
  const shown = add(input.parentNode, "b", { "aria-hidden": true });
  const show = () => (shown.textContent = input.value.replace("-", "−"));
  input.addEventListener("input", show);
  show();
  return { get: () => input.valueAsNumber, set: (next) => ((input.value = next), show()), input };
}

function menu(name, choices, chosen = 0) {
  const select = control(name, "select");
  choices.forEach((choice) => add(select, "option", {}, choice));
  select.selectedIndex = chosen;
  return select;
}

function button(name, action) {
  const node = add(document.getElementById("controls"), "button", { type: "button" }, name);
  node.addEventListener("click", () => (action(), draw()));
  return node;
}

/** Show named values. A name that starts with an underscore is not itself shown. */
function report(values) {
  const box = document.getElementById("readouts");
  box.replaceChildren();
  for (const [name, value] of Object.entries(values)) {
    add(add(box, "span", {}, name.startsWith("_") ? "" : `${name} `), "output", { name }, value);
  }
}

class Panel {
  constructor(title, tall = true) {
    this.title = title;
    const attributes = { role: "img", "aria-label": title, class: tall ? "tall" : "" };
    this.svg = add(document.getElementById("panels"), "svg", attributes);
  }

  /** Wipe the panel, and fit the ranges of x and y into it; a map has one scale for both. */
  clear([left, right], [bottom, top], isMap = false) {
    const { width, height } = this.svg.getBoundingClientRect();
    let across = (width - 24) / (right - left), up = (height - 46) / (top - bottom);
    if (isMap) across = up = Math.min(across, up);
    this.at = ([x, y]) => [width / 2 + across * (x - (left + right) / 2), height / 2 + 4 - up * (y - (bottom + top) / 2)];
    Object.assign(this, { width, height, taken: [] });
    this.svg.replaceChildren();
    add(this.svg, "text", { x: 0, y: 13, class: "title" }, this.title);
  }

  line(points, look = "grey") {
    add(this.svg, "polyline", { points: points.map(this.at).join(" "), class: `${look} line` });
  }

  /** A line that names will keep clear of. */
  edge(p, q, look) {
    this.line([p, q], look);
    for (const t of range(21)) this.taken.push([...this.at(p.map((x, l) => x + ((q[l] - x) * t) / 20)), 1, 1]);
  }

  dots(points, look = "blue", r = 3.5) {
    for (const [cx, cy] of points.map(this.at)) {
      add(this.svg, "circle", { cx, cy, r, class: look });
      this.taken.push([cx, cy, r, r]);
    }
  }

  text(point, words, dy = 0, anchor = "middle") {
    const [x, y] = this.at(point);
    add(this.svg, "text", { x, y: y + dy + 4, "text-anchor": anchor }, words);
  }

  /** Write each name on whichever side of its point is least crowded. */
  names(points, names) {
    points.map(this.at).forEach(([x, y], i) => {
      const node = add(this.svg, "text", { "text-anchor": "middle" }, names[i]);
      const w = node.getComputedTextLength() / 2, h = 6;
      const sides = [[0, -1], [1, 0], [0, 1], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
      const places = sides.map(([dx, dy]) => [x + dx * (w + 6), y + dy * (h + 6)]);
      const costs = places.map(([px, py]) =>
        this.taken.filter(([tx, ty, tw, th]) => Math.abs(px - tx) < w + tw + 1 && Math.abs(py - ty) < h + th).length
        + 3 * (px < w || px > this.width - w || py < 22 || py > this.height - h));
      const [px, py] = places[costs.indexOf(Math.min(...costs))];
      node.setAttribute("x", px);
      node.setAttribute("y", py + 4);
      this.taken.push([px, py, w, h]);
    });
  }

  /** Signed bars, marked with their heights: solid if kept, hollow if dropped, dashed if negative. */
  bars(heights, limits, digits = 0, kept = 2) {
    this.clear([0.4, heights.length + 0.6], [Math.min(limits[0], ...heights), Math.max(limits[1], ...heights)]);
    heights.forEach((height, l) => {
      const corners = [[l + 0.7, 0], [l + 0.7, height], [l + 1.3, height], [l + 1.3, 0]];
      const look = height < 0 ? "red hollow dashed thick" : l < kept ? "blue" : "blue hollow";
      add(this.svg, "polygon", { points: corners.map(this.at).join(" "), class: look });
      this.text([l + 1, height], format(height, digits), height < 0 ? 10 : -8);
    });
    this.line([[0.4, 0], [heights.length + 0.6, 0]]);
  }
}

// This also makes the first drawing, and redraws a frame that was hidden when it loaded.
addEventListener("DOMContentLoaded", () => new ResizeObserver(() => draw()).observe(document.body));
