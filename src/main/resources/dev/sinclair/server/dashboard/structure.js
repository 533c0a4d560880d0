// The free atoms of relaxed.xyz, coloured by displacement. Dragging turns them.

import { box, element, faint, number } from "./dom.js";

const MOST_ATOMS = 20_000;
const WIDTH = 1080;
const HEIGHT = 780;
const COLOURS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

/** The columns are species, pos, disp, forces and region. */
function freeAtoms(text) {
  return text
    .split("\n")
    .slice(2)
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row[10] === 1 && row.slice(1, 7).every(Number.isFinite))
    .map((row) => ({ position: row.slice(1, 4), moved: Math.hypot(...row.slice(4, 7)) }));
}

function colour(share) {
  const place = Math.min(share, 0.9999) * (COLOURS.length - 1);
  const [from, to] = COLOURS.slice(Math.floor(place));
  return `rgb(${from.map((value, i) => value + (to[i] - value) * (place % 1)).join(" ")})`;
}

function nearestDistance(atoms) {
  const origin = atoms[0].position;
  const distances = atoms.slice(1).map(({ position }) => Math.hypot(...position.map((x, i) => x - origin[i])));
  return distances.length > 0 ? Math.min(...distances) : 1;
}

export function structure(text) {
  const all = freeAtoms(text).sort((a, b) => b.moved - a.moved);
  if (all.length === 0) return faint("There are no atoms to draw.");
  const atoms = all.slice(0, MOST_ATOMS);
  const largest = atoms[0].moved;
  const spacing = nearestDistance(atoms);
  const extent = (axes) => Math.max(...atoms.map(({ position }) => Math.hypot(...position.slice(...axes))));
  const zoom = HEIGHT / 2 / (extent([0, 3]) + spacing / 2);
  // A crystal in a plane, or a short cylinder, is seen face on and whole.
  const flat = extent([2, 3]) < extent([0, 2]) / 2;
  const view = flat ? { yaw: 0, pitch: 0 } : { yaw: 0.35, pitch: 0.25 };

  const canvas = element("canvas", { id: "structure", width: WIDTH, height: HEIGHT, role: "img", ariaLabel: "Atoms" });
  const cut = element("input", { type: "checkbox", checked: !flat, onchange: draw });

  function draw() {
    const [sinYaw, cosYaw] = [Math.sin(view.yaw), Math.cos(view.yaw)];
    const [sinPitch, cosPitch] = [Math.sin(view.pitch), Math.cos(view.pitch)];
    const seen = atoms
      .filter(({ position }) => !cut.checked || position[2] < spacing / 4)
      .map(({ position: [x, y, z], moved }) => {
        const depth = z * cosYaw - x * sinYaw;
        return { x: x * cosYaw + z * sinYaw, y: y * cosPitch - depth * sinPitch, z: y * sinPitch + depth * cosPitch, moved };
      });
    const pen = canvas.getContext("2d");
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    pen.lineWidth = Math.min(2, (zoom * spacing) / 25);
    pen.strokeStyle = "#808080";
    for (const { x, y, moved } of seen.sort((a, b) => a.z - b.z)) {
      pen.beginPath();
      pen.arc(WIDTH / 2 + zoom * x, HEIGHT / 2 - zoom * y, Math.max(1, 0.46 * zoom * spacing), 0, 2 * Math.PI);
      pen.fillStyle = colour(largest > 0 ? moved / largest : 0);
      pen.fill();
      pen.stroke();
    }
  }

  canvas.onpointermove = (event) => {
    if (event.buttons !== 1) return;
    view.yaw += event.movementX / 150;
    view.pitch += event.movementY / 150;
    draw();
  };
  draw();
  return box(
    "stack",
    canvas,
    box("row faint", "Displacement 0", box("scale"), number(largest, 3)),
    element("label", { className: "row" }, cut, "Cut away z > 0. Drag to turn."),
    all.length > atoms.length ? faint(`Only the ${MOST_ATOMS} most displaced atoms are drawn.`) : null,
  );
}
