// Shows the view that the address names: #/jobs, #/jobs/ID, #/new, #/new/ID, #/sweeps/ID or #/load.

import { report } from "./dom.js";
import { showForm } from "./job-form.js";
import { showList } from "./job-list.js";
import { showJob } from "./job-view.js";
import { showLoad } from "./load-view.js";
import { showSweep } from "./sweep-view.js";

let current = new AbortController();

function route() {
  current.abort();
  current = new AbortController();
  const [, section = "jobs", id] = /^#\/(jobs|new|sweeps|load)(?:\/([\w-]+))?$/.exec(location.hash) ?? [];
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.hash === `#/${section}` ? "page" : null;
  }
  const main = document.createElement("main");
  document.querySelector("main").replaceWith(main);
  report();
  const view = { jobs: id ? showJob : showList, new: showForm, sweeps: showSweep, load: showLoad }[section];
  view(main, current.signal, id);
}

addEventListener("hashchange", route);
addEventListener("unhandledrejection", (event) => report(event.reason));
route();
