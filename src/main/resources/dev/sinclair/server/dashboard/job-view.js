import { download, events, json, repeat, request } from "./api.js";
import { badge, box, button, card, duration, element, faint, link, number, report, table } from "./dom.js";
import { plot } from "./plot.js";
import { structure } from "./structure.js";

const LARGEST_DRAWN_FILE = 64 * 2 ** 20;

// A result's key, its label, and its unit unless the potential has reduced units.
const QUANTITIES = [
  ["formation-energy", "Formation energy", "eV"],
  ["core-energy", "Core energy", "eV/Å"],
  ["error-estimate", "Error estimate", "eV"],
  ["relaxation-volume", "Relaxation volume", "Å³"],
  ["partial-separation", "Partial separation", "Å"],
  ["peierls-stress", "Peierls stress", "GPa"],
  ["spectral-radius", "Spectral radius", ""],
  ["optimal-alpha", "Optimal α", ""],
  ["lattice-constant", "Lattice constant", "Å"],
  ["cohesive-energy", "Cohesive energy", "eV"],
  ["max-force", "Largest force", "eV/Å"],
  ["atoms", "Free atoms", ""],
  ["iterations", "Iterations", ""],
  ["force-evaluations", "Force evaluations", ""],
];

function quantities(result) {
  const ofLine = "core-energy" in result && !("formation-energy" in result);
  const unitOf = (key, unit) => (result.units === "reduced" ? "" : key === "error-estimate" && ofLine ? "eV/Å" : unit);
  const rows = QUANTITIES.filter(([key]) => typeof result[key] === "number");
  return table(null, rows.map(([key, label, unit]) => [label, `${number(result[key])} ${unitOf(key, unit)}`]));
}

function heading(job) {
  const cancel = button("Cancel", () => json(`api/jobs/${job.id}`, { method: "DELETE" }));
  return [
    element("h1", {}, `${job.name || job.id.slice(0, 8)} `, badge(job)),
    job.sweep && link(`#/sweeps/${job.sweep}`, "Its sweep"),
    link(`#/new/${job.id}`, "Edit a copy"),
    !job.ended && cancel,
  ].filter(Boolean);
}

function plots(steps) {
  const series = (label, key) => ({ label, points: steps.map((step) => [step.iteration, step[key]]) });
  const residuals = [series("atomistic", "atomistic-residual"), series("harmonic", "harmonic-residual")];
  return [
    card("Residual forces", plot("residuals", residuals, { logarithmic: true })),
    card("Relaxation parameter", plot("alpha", [series("α", "alpha")])),
  ];
}

function progress(job, stage, step) {
  const left = step?.["seconds-left"];
  return [
    job.id,
    job.worker && `attempt ${job.attempt} on ${job.worker}`,
    !job.ended && stage,
    step && `iteration ${step.iteration}`,
    !job.ended && left && `about ${duration(left)} left in this stage`,
  ].filter(Boolean).join(" · ");
}

async function picture(job, signal) {
  const response = await request(`api/jobs/${job.id}/files/relaxed.xyz`, { signal });
  if (Number(response.headers.get("Content-Length")) <= LARGEST_DRAWN_FILE) return structure(await response.text());
  await response.body.cancel();
  return faint("The structure is too large to draw here. Download relaxed.xyz, and open it in OVITO.");
}

async function output(job, signal) {
  if (!job.files.includes("relaxed.xyz")) return [];
  const downloads = job.files.map((name) => button(name, () => download(`api/jobs/${job.id}/files/${name}`, name)));
  const summary = job.result ? quantities(job.result) : faint("There is no result. The files hold the last state.");
  return [
    card("Result", box("stack", summary, box("row", ...downloads))),
    card(job.result ? "Relaxed structure" : "Last state, not a result", await picture(job, signal)),
  ];
}

export function showJob(main, signal, id) {
  const title = box("row");
  const status = faint("");
  const message = element("p", { hidden: true });
  const outputs = element("div", { className: "columns", hidden: true });
  const graphs = box("columns");
  const input = box("stack");
  main.append(title, status, message, outputs, graphs, input);

  async function follow() {
    const { text, overrides } = (await json(`api/jobs/${id}`, { signal })).input;
    input.replaceChildren(card("Job", element("pre", {}, [text.trimEnd(), ...overrides].join("\n--set "))));
    let job;
    let stage;
    let steps = [];
    for await (const batch of events(`api/jobs/${id}/events`, signal)) {
      for (const { name, data } of batch) {
        if (name === "step") steps.push(data);
        if (name === "stage") stage = data.description;
        if (name === "state") {
          if (!data.ended) steps = [];
          job = data;
          title.replaceChildren(...heading(job));
        }
      }
      steps = steps.slice(-2000);
      report();
      if (job) status.textContent = progress(job, stage, steps.at(-1));
      graphs.replaceChildren(...plots(steps));
    }
    if (job?.ended) await showEnding(await json(`api/jobs/${id}`, { signal }));
    return job?.ended;
  }

  async function showEnding(job) {
    const className = `notice ${job.state === "done" ? "warn" : "bad"}`;
    Object.assign(message, { className, hidden: !job.message, textContent: job.message ?? "" });
    if (job.result) graphs.replaceChildren(...plots(job.result.history));
    outputs.replaceChildren(...(await output(job, signal)));
    outputs.hidden = !outputs.hasChildNodes();
  }

  repeat(signal, follow);
}
