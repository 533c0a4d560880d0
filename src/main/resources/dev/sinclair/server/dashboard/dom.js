// Builds pages from nodes, never from markup, so that a job's name or message stays text.

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child != null));
  return node;
}

export const box = (className, ...children) => element("div", { className }, ...children);
export const card = (title, ...children) => box("card", element("h2", {}, title), ...children);
export const link = (href, text) => element("a", { href }, text);
export const button = (text, onclick) => element("button", { type: "button", onclick }, text);
export const field = (label, control) => element("label", {}, label, control);
export const faint = (text) => element("p", { className: "faint" }, text);

export function choice(values, properties = {}) {
  return element("select", properties, ...values.map((value) => element("option", { value }, value)));
}

export function table(headings, rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "table",
    {},
    headings && element("thead", {}, row("th", headings)),
    element("tbody", {}, ...rows.map((cells) => row("td", cells))),
  );
}

/** A job's state, with its outcome wherever that says more. */
export function badge({ state, outcome }) {
  const text = outcome && outcome !== state ? `${state}: ${outcome}` : state;
  return element("span", { className: `state ${outcome === "saddle" ? "warn" : state}` }, text);
}

export function number(value, digits = 7) {
  if (Number.isInteger(value)) return String(value);
  return Math.abs(value) < 1e-3 ? value.toExponential(2) : String(Number(value.toPrecision(digits)));
}

export function bytes(count) {
  return count < 2 ** 30 ? `${Math.round(count / 2 ** 20)} MiB` : `${(count / 2 ** 30).toFixed(1)} GiB`;
}

export function duration(seconds) {
  if (seconds < 100) return `${seconds.toFixed(1)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Shows a failure across the top of the page; with no argument, clears it. */
export function report(error) {
  if (error?.name === "AbortError") return;
  Object.assign(document.querySelector("#trouble"), { hidden: !error, textContent: error?.message ?? "" });
}
