import { json, repeat } from "./api.js";
import { badge, box, button, choice, duration, element, faint, link, table } from "./dom.js";

const STATES = ["all states", "queued", "running", "done", "failed", "cancelled"];

function row(job) {
  const end = job.ended ? Date.parse(job.ended) : Date.now();
  return [
    link(`#/jobs/${job.id}`, job.name || job.id.slice(0, 8)),
    badge(job),
    job.study,
    job.sweep && link(`#/sweeps/${job.sweep}`, job.sweep.slice(0, 8)),
    new Date(job.submitted).toLocaleString(),
    job.started && duration(Math.max(0, end - Date.parse(job.started)) / 1000),
  ];
}

export function showList(main, signal) {
  let cursors = [];
  let shown;
  const turnTo = (pages) => {
    cursors = pages;
    refresh();
  };
  const state = choice(STATES, { ariaLabel: "State", onchange: () => turnTo([]) });
  const newer = button("Newer", () => turnTo(cursors.slice(0, -1)));
  const older = button("Older", () => turnTo([...cursors, shown.next]));
  const list = box("card");

  async function refresh() {
    const query = new URLSearchParams();
    if (state.selectedIndex > 0) query.set("state", state.value);
    if (cursors.length > 0) query.set("before", cursors.at(-1));
    const page = await json(`api/jobs?${query}`, { signal });
    newer.disabled = cursors.length === 0;
    older.disabled = !page.next;
    if (JSON.stringify(page) === JSON.stringify(shown) && page.jobs.every((job) => job.ended)) return;
    shown = page;
    list.replaceChildren(
      page.jobs.length > 0
        ? table(["Job", "State", "Study", "Sweep", "Submitted", "Run time"], page.jobs.map(row))
        : faint("No jobs here. “New job” starts one from an example."),
    );
  }

  main.append(box("row", element("h1", {}, "Jobs"), state, newer, older), list);
  repeat(signal, refresh);
}
