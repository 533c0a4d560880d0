// Line plots against the iteration number, as SVG.

const WIDTH = 540;
const HEIGHT = 250;
const MARGIN = { left: 52, right: 16, top: 26, bottom: 38 };

function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Round values that span the data, at least `finest` apart. */
function ticks(values, finest) {
  const low = values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : 0;
  const high = values.reduce((a, b) => Math.max(a, b), low + finest);
  const rough = Math.max(finest, (high - low) / 6);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(8)));
}

const scale = (marks, from, to) => (value) => from + ((value - marks[0]) / (marks.at(-1) - marks[0])) * (to - from);

/** Each series is { label, points: [[x, y]] }. Points that the axis cannot show are left out. */
export function plot(id, series, { logarithmic = false } = {}) {
  const lines = series.map(({ points }) =>
    points.map(([x, y]) => [x, logarithmic ? Math.log10(y) : y]).filter(([, y]) => Number.isFinite(y)),
  );
  const columns = ticks(lines.flat().map(([x]) => x), 1);
  const rows = ticks(lines.flat().map(([, y]) => y), logarithmic ? 1 : 0.01);
  const right = WIDTH - MARGIN.right;
  const bottom = HEIGHT - MARGIN.bottom;
  const toX = scale(columns, MARGIN.left, right);
  const toY = scale(rows, bottom, MARGIN.top);
  const label = (x, y, anchor, text) => shape("text", { x, y, "text-anchor": anchor }, text);

  const svg = shape("svg", { id, class: "plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": id });
  for (const row of rows) {
    svg.append(
      shape("line", { class: "grid", x1: MARGIN.left, x2: right, y1: toY(row), y2: toY(row) }),
      label(MARGIN.left - 8, toY(row) + 4, "end", logarithmic ? `1e${row}` : row),
    );
  }
  svg.append(...columns.map((column) => label(toX(column), bottom + 17, "middle", column)));
  svg.append(label((MARGIN.left + right) / 2, HEIGHT - 4, "middle", "iteration"));
  lines.forEach((points, index) => {
    const places = points.map(([x, y]) => [toX(x), toY(y)]);
    const dots = places.length <= 60 ? places.map(([cx, cy]) => shape("circle", { cx, cy, r: 3 })) : [];
    const legend = shape("text", { class: "legend", x: MARGIN.left + 100 * index, y: 12 }, `● ${series[index].label}`);
    svg.append(shape("g", { class: `series-${index}` }, shape("polyline", { points: places.join(" ") }), legend, ...dots));
  });
  return svg;
}
