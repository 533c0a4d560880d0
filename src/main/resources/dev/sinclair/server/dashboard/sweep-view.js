import { download, json, repeat } from "./api.js";
import { badge, box, button, element, faint, link, number, table } from "./dom.js";

function cell(row, column) {
  const value = row[column];
  if (column === "state") return badge(row);
  if (column === "id") return link(`#/jobs/${value}`, "open");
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
  const rows = box("card");
  main.append(box("row", title, ...downloads, cancel), counts, rows);

  repeat(signal, async () => {
    const sweep = await json(route, { signal });
    const columns = sweep.columns.filter((column) => column !== "outcome" && sweep.rows.some((row) => column in row));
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
