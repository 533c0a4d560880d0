import { download, json, repeat } from "./api.js";
import { badge, box, button, element, faint, number, table } from "./dom.js";

// The state's cell stands for these: it links to the job, and has the message as its tooltip.
const FOLDED = ["outcome", "stable", "message", "id"];

function cell(row, column) {
  const value = row[column];
  if (column === "state") {
    const warned = row.state === "done" && row.message ? element("span", { className: "warn" }, " ⚠") : null;
    return element("a", { href: `#/jobs/${row.id}`, title: row.message ?? "" }, badge(row), warned);
  }
  if (typeof value === "number") return number(value);
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function showSweep(main, signal, id) {
  const route = `api/sweeps/${id}`;
  const title = element("h1");
  const cancel = button("Cancel", () => json(route, { method: "DELETE" }));
  const downloads = ["csv", "json"].map((format) =>
    button(`table.${format}`, () => download(`${route}?format=${format}`, `table.${format}`)),
  );
  const counts = faint("");
  const rows = box("card numbers");
  main.append(box("row", title, ...downloads, cancel), counts, rows);

  repeat(signal, async () => {
    const sweep = await json(route, { signal });
    const columns = sweep.columns.filter((column) => !FOLDED.includes(column));
    title.textContent = `Sweep ${sweep.name || id.slice(0, 8)}`;
    cancel.hidden = sweep.finished;
    counts.textContent = Object.entries(sweep.counts)
      .filter(([, count]) => count > 0)
      .map(([state, count]) => `${count} ${state}`)
      .join(" · ");
    rows.replaceChildren(table(columns, sweep.rows.map((row) => columns.map((column) => cell(row, column)))));
    return sweep.finished;
  });
}
