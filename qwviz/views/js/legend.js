// The key under the canvas. The scene says which keys it has, and this draws their icons.

import { html, svg } from "./dom.js";

const ARROW = "M-11 -2.5H2V-6.5L11 0L2 6.5V2.5H-11Z";

function wheel(phases) {
  const at = (turn, radius) => `${radius * Math.cos(2 * Math.PI * turn)} ${-radius * Math.sin(2 * Math.PI * turn)}`;
  const step = 1 / phases.length;
  const wedges = phases.map((fill, i) => svg("path", { fill, d: `M0 0L${at((i - 0.7) * step, 12)}L${at((i + 0.7) * step, 12)}Z` }));
  return [wedges, svg("path", { d: "M0 0H12", class: "qw-stroke-ink" })];
}

function icon(name, { phases, ring_colours: rings, edge_styles: styles }) {
  if (name === "disc") return svg("circle", { r: 9, fill: "var(--qw-plain)" });
  if (name === "wheel") return wheel(phases);
  if (name === "current") return svg("path", { d: ARROW, fill: "var(--qw-flow)" });
  if (name === "positive") return svg("path", { d: ARROW, fill: phases[0] });
  if (name === "negative") return svg("path", { d: ARROW, fill: "none", stroke: phases[phases.length / 2], "stroke-width": 1.6 });
  if (name === "square") return svg("path", { d: "M-8 -8H8V8H-8Z", fill: "none", stroke: "var(--qw-bad)", "stroke-width": 2.5 });
  if (name === "ring") return svg("circle", { r: 8.5, fill: "none", stroke: rings[0], "stroke-width": 3 });
  const [colour, , dashes] = styles[name];
  const d = name === "broken" ? "M-12 0H12M-5 -5L5 5M-5 5L5 -5" : "M-12 0H12";
  return svg("path", { d, stroke: `var(--qw-${colour})`, "stroke-width": 3, "stroke-dasharray": dashes.length > 0 && "6 3" });
}

export function legend(scene, scaleText, ripple) {
  return scene.keys
    .filter(({ only }) => only !== (ripple ? "state" : "ripple"))
    .map(({ icon: name, words, before, scaled }) => {
      const picture = svg("svg", { viewBox: "-12 -12 24 24", "aria-hidden": "true" }, icon(name, scene));
      return html("span", { class: "qw-key" }, before, picture, html("span", {}, words, scaled && scaleText));
    });
}
