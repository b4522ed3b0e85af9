// The parts of a scene that do not change while a walk plays.

import { circle, trace } from "./geometry.js";

// What a method added is painted over the walk, so that nothing hides it.
export const ADDED = ["mark", "auxiliary"];

export function paintPanels(context, scene, viewport, theme) {
  scene.panels.forEach((title, panel) => {
    const box = viewport.box(panel);
    context.fillStyle = theme.panel;
    context.beginPath();
    context.roundRect(...box, 10);
    context.fill();
    context.fillStyle = theme.muted;
    context.font = `600 ${(title.length > 1 ? 0.95 : 1.35) * theme.size}px ${theme.font}`;
    context.textAlign = "left";
    context.textBaseline = "top";
    context.fillText(title, box[0] + 12, box[1] + 9, box[2] - 24);
  });
  for (const [panel, y, name] of scene.guides) {
    const [[left, , width], [, height]] = [viewport.box(panel), viewport.point(0, y, panel)];
    context.fillStyle = theme.line;
    context.fillRect(left + 8, height, width - 16, 1);
    Object.assign(context, { fillStyle: theme.muted, textBaseline: "bottom", font: `${0.8 * theme.size}px ${theme.font}` });
    context.fillText(name, left + 10, height - 2);
  }
}

// What a reason says: on the left what it counts, and on the right, if there is room, what it is given.
export function paintCaptions(context, scene, viewport, theme) {
  Object.assign(context, { textAlign: "left", textBaseline: "middle", lineJoin: "round", strokeStyle: theme.panel, lineWidth: 5 });
  const write = (words, colour, ...place) => {
    context.fillStyle = colour;
    context.strokeText(words, ...place);
    context.fillText(words, ...place);
  };
  scene.captions.forEach((words, panel) => {
    const [left, top, width] = viewport.box(panel);
    const [x, y] = [left + 14 + 1.5 * theme.size, top + 9 + 0.68 * theme.size];
    context.font = `700 ${Math.max(12, Math.min(theme.size, width / 26))}px ${theme.font}`;
    write(words, theme.bad, x, y, left + width - 6 - x);
    const taken = x + context.measureText(words).width;
    context.font = `${0.85 * theme.size}px ${theme.font}`;
    const start = left + width - 12 - context.measureText(scene.given).width;
    if (!words || !scene.given || start < taken + 1.6 * theme.size) return;
    write(scene.given, theme.muted, start, y);
    context.fillStyle = theme["good-glow"];
    context.beginPath();
    circle(context, [start - 0.8 * theme.size, y], 0.5 * theme.size);
    context.fill();
  });
}

// An edge that a reason counts is painted three times: as itself, as a band, and lit.
function paintEdges(context, scene, placed, viewport, theme, added) {
  const width = Math.max(0.8, Math.min(2.4, viewport.radius / 8));
  const [edges, curves] = [[...placed.layer.edges, ...placed.layer.gaps], [...placed.curves, ...placed.gapCurves]];
  for (const [role, [colour, thickness, dashes]] of Object.entries(scene.edge_styles)) {
    if (ADDED.includes(role) !== added) continue;
    const bold = ["band", "lit", "absent"].includes(role) ? Math.max(1.4, width) : width;
    Object.assign(context, { strokeStyle: theme[colour], lineWidth: thickness * bold, lineCap: "round" });
    context.setLineDash(dashes.map((dash) => dash * bold));
    edges.forEach((edge, i) => {
      if (edge.role !== role && !(edge.lit && (role === "band" || role === "lit"))) return;
      // One stroke an edge: a single path of many crossing lines is far slower to fill.
      context.beginPath();
      trace(context, curves[i]);
      if (role === "broken") {
        const [x, y] = curves[i].at(0.5);
        const arm = 2.5 + 2 * width;
        for (const slant of [arm, -arm]) {
          context.moveTo(x - arm, y - slant);
          context.lineTo(x + arm, y + slant);
        }
      }
      context.stroke();
    });
  }
  context.setLineDash([]);
}

function outline(context, node, point, radius) {
  context.beginPath();
  if (node.role === "joint") context.roundRect(point[0] - radius, point[1] - radius, 2 * radius, 2 * radius, radius / 3);
  else circle(context, point, radius);
}

function paintNode(context, scene, node, point, viewport, theme) {
  const radius = viewport.radius * node.size;
  outline(context, node, point, radius);
  context.fillStyle = node.destination ? theme.flow : theme.paper;
  context.fill();
  context.lineWidth = Math.max(0.8, Math.min(1.5, radius / 7));
  context.strokeStyle = node.role === "ghost" ? theme.edge : theme.muted;
  if (node.ring !== undefined) {
    context.lineWidth = Math.max(1.5, Math.min(3, radius / 6));
    context.strokeStyle = scene.ring_colours[node.ring % scene.ring_colours.length];
    const dashes = scene.ring_dashes[node.ring % scene.ring_dashes.length];
    context.setLineDash(dashes.map((dash) => dash * context.lineWidth));
    context.lineCap = "butt";
    outline(context, node, point, radius + context.lineWidth / 2);
  }
  if (!node.destination) context.stroke();
  context.setLineDash([]);
  if (node.target) {
    const reach = radius + 3.5;
    Object.assign(context, { strokeStyle: theme.bad, lineWidth: 2 });
    context.strokeRect(point[0] - reach, point[1] - reach, 2 * reach, 2 * reach);
  }
}

function paintLabel(context, scene, node, [x, y], viewport, theme) {
  const size = Math.max(9, scene.font * viewport.unit * (node.role === "joint" ? 0.75 : 1));
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  if (node.label) {
    const place = [x + node.label_at[0] * viewport.unit, y + node.label_at[1] * viewport.unit];
    context.font = `${node.focus ? 700 : 500} ${size}px ${theme.font}`;
    Object.assign(context, { strokeStyle: theme.panel, lineWidth: size / 5, fillStyle: theme.ink });
    context.strokeText(node.label, ...place);
    context.fillText(node.label, ...place);
  }
  if (node.inside) {
    context.font = `600 ${Math.min(size, 1.2 * viewport.radius)}px ${theme.font}`;
    context.fillStyle = node.destination ? theme.paper : theme.ink;
    context.fillText(node.inside, x, y);
  }
}

function paintEdgeLabel(context, scene, edge, curve, viewport, theme) {
  const size = Math.max(9, 0.75 * scene.font * viewport.unit);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", font: `${size}px ${theme.font}` });
  Object.assign(context, { strokeStyle: theme.panel, lineWidth: size / 2, lineJoin: "round", fillStyle: theme.muted });
  context.strokeText(edge.label, ...curve.at(0.5));
  context.fillText(edge.label, ...curve.at(0.5));
}

export function paintGraph(context, scene, placed, viewport, theme) {
  const { layer, points } = placed;
  layer.nodes.forEach((node, i) => {
    if (!node.focus && !node.halo) return;
    context.fillStyle = theme[node.focus ? "halo" : node.halo];
    context.beginPath();
    circle(context, points[i], 1.35 * viewport.radius * node.size + 3);
    context.fill();
  });
  Object.assign(context, { fillStyle: theme.added, globalAlpha: 0.14 });
  for (const corners of layer.polygons) {
    context.beginPath();
    corners.forEach((corner) => context.lineTo(...points[corner]));
    context.fill();
  }
  context.globalAlpha = 1;
  paintEdges(context, scene, placed, viewport, theme, false);
  layer.edges.forEach((edge, i) => edge.label && paintEdgeLabel(context, scene, edge, placed.curves[i], viewport, theme));
  layer.nodes.forEach((node, i) => paintNode(context, scene, node, points[i], viewport, theme));
  layer.nodes.forEach((node, i) => paintLabel(context, scene, node, points[i], viewport, theme));
}

export function paintAdded(context, scene, placed, viewport, theme) {
  paintEdges(context, scene, placed, viewport, theme, true);
  const width = Math.max(1, Math.min(2.6, viewport.radius / 7));
  placed.layer.nodes.forEach((node, i) => {
    if (node.role !== "mark") return;
    outline(context, node, placed.points[i], viewport.radius * node.size);
    Object.assign(context, { strokeStyle: theme.paper, lineWidth: 1.8 * width });
    context.stroke();
    Object.assign(context, { strokeStyle: theme.added, lineWidth: width });
    context.stroke();
  });
}
