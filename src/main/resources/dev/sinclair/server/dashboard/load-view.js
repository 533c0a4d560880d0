import { json, repeat } from "./api.js";
import { box, bytes, card, duration, element, faint, table } from "./dom.js";

function gauge(value, max, format = String) {
  return element("span", {}, element("meter", { max, value }), `${format(value)} of ${format(max)}`);
}

function workers(nodes) {
  if (nodes.length === 0) return element("p", { className: "notice bad" }, "No worker has joined, so no job can run.");
  const row = (node) => [node.name, gauge(node.running, node.slots), gauge(node["reserved-memory"], node.memory, bytes)];
  return table(["Node", "Slots in use", "Memory reserved"], nodes.map(row));
}

export function showLoad(main, signal) {
  repeat(signal, async () => {
    const status = await json("api/status", { signal });
    const tiles = Object.entries(status.jobs).map(([state, count]) =>
      box("card", element("strong", { className: count > 0 ? state : "faint" }, count), state),
    );
    const server = [
      ["Queue", gauge(status.jobs.queued, status.limits.queue)],
      ["Heap", gauge(status["heap-used"], status["heap-limit"], bytes)],
      ["Largest job", bytes(status["job-memory"])],
    ];
    main.replaceChildren(
      element("h1", {}, "Load"),
      box("tiles", ...tiles),
      card("Workers", workers(status.workers)),
      card("Server", table(null, server)),
      faint(`Sinclair ${status.version}, up for ${duration(status["uptime-seconds"])}`),
    );
  });
}
