// A chart of the walk lab. Its cursor follows the canvas's clock, and hovering reads the values.

import { brief, decimal, html, onResize, svg } from "../dom.js";
import { locate } from "../frames.js";

const NAMES = { continuous: "Continuous", discrete: "Discrete", classical: "Classical" };

function roundSteps(top, count) {
  const rough = top / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  return Array.from({ length: Math.ceil(top / step - 1e-6) + 1 }, (_, i) => i * step);
}

function marker(kind, x, y, size) {
  if (kind === "classical") return `M${x - 1.6 * size} ${y}h${3.2 * size}`;
  if (kind === "discrete") return `M${x - size} ${y - size}h${2 * size}v${2 * size}h${-2 * size}z`;
  return `M${x - 1.3 * size} ${y}a${1.3 * size} ${1.3 * size} 0 1 0 0 -0.01`;
}

export function linesKey(kinds) {
  const sample = (kind) =>
    svg("svg", { viewBox: "-12 -12 24 24", "aria-hidden": "true", class: `qw-${kind}` }, svg("path", { d: "M-12 0H12", class: "qw-line" }), svg("path", { d: marker(kind, 0, 0, 3), class: "qw-markers" }));
  return kinds.map((kind) => html("span", { class: "qw-key" }, sample(kind), NAMES[kind]));
}

export class Lines {
  constructor(chart) {
    this.chart = chart;
    this.plot = html("div", { class: "qw-detail", onpointermove: (event) => this.read(event), onpointerleave: () => (this.tip.hidden = true) });
    this.tip = html("div", { class: "qw-tip", hidden: true });
    this.element = html("div", { class: "qw-lines" }, html("div", { class: "qw-caption" }, chart.title), this.plot, this.tip);
    onResize(this.plot, () => this.draw());
  }

  draw() {
    const { series, names, ticks: short, title } = this.chart;
    const { clientWidth: width, clientHeight: height } = this.plot;
    if (!width) return;
    const font = 0.8 * parseFloat(getComputedStyle(this.plot).fontSize);
    const [left, right, top, bottom] = [3.2 * font, width - font, 0.7 * font, height - 2.7 * font];
    const levels = roundSteps(Math.max(1e-6, ...series.flatMap(({ y }) => y)), 4);
    const [first, last] = names ? [-0.5, names.length - 0.5] : [0, series[0].x.at(-1)];
    this.x = (value) => left + ((value - first) / (last - first)) * (right - left);
    this.fromX = (pixel) => first + ((pixel - left) / (right - left)) * (last - first);
    const y = (value) => bottom - (value / levels.at(-1)) * (bottom - top);
    const label = (x, at, words, anchor) => svg("text", { x, y: at, "text-anchor": anchor }, words);
    const letters = names && Math.max(...short.map((name) => name.length));
    const every = names && Math.ceil(((letters + 1) * 0.62 * font * names.length) / (right - left));
    const ticks = names
      ? [...short.entries()].filter(([i]) => i % every === 0)
      : roundSteps(last, 5).filter((time) => time <= last).map((time) => [time, brief(time, 4)]);
    const curve = ({ kind, x: xs, y: ys }) => {
      const size = Math.max(1.2, Math.min(3, (right - left) / xs.length / 3.5));
      const points = xs.map((x, i) => [this.x(x), y(ys[i])]);
      const markers = (names || kind === "discrete") && svg("path", { class: "qw-markers", d: points.map((point) => marker(kind, ...point, size)).join("") });
      return svg("g", { class: `qw-${kind}` }, !names && svg("path", { class: "qw-line", d: `M${points.join("L")}` }), markers);
    };
    this.cursor = names ? null : svg("path", { d: `M0 ${top}V${bottom}`, class: "qw-cursor" });
    this.plot.replaceChildren(
      svg(
        "svg",
        { class: "qw-chart", role: "img", "aria-label": `${title}. Download gives the numbers as CSV.`, "font-size": font },
        levels.map((level) => [svg("path", { d: `M${left} ${y(level)}H${right}`, class: "qw-rule" }), label(left - 6, y(level) + 0.35 * font, brief(level, 3), "end")]),
        ticks.map(([at, words]) => label(this.x(at), bottom + 1.3 * font, words, "middle")),
        label((left + right) / 2, bottom + 2.45 * font, names ? "node" : "time, or steps", "middle"),
        this.cursor,
        series.map(curve),
      ),
    );
    this.follow(this.time ?? 0);
  }

  follow(time) {
    this.time = time;
    this.cursor?.setAttribute("transform", `translate(${this.x(time)})`);
  }

  read(event) {
    if (!this.x) return;
    const { series, names } = this.chart;
    const pixel = event.clientX - this.plot.getBoundingClientRect().left;
    const lines = series.map(({ kind, x, y }) => {
      const [before, part] = locate(x, Math.max(0, this.fromX(pixel)));
      const i = before + Math.round(part);
      return html("div", {}, `${NAMES[kind]} at ${names ? names[i] : x[i]}: ${decimal(y[i], 4)}`);
    });
    this.tip.replaceChildren(html("div"), ...lines);
    this.tip.hidden = false;
    Object.assign(this.tip.style, { top: "1.6em", left: pixel > this.plot.clientWidth / 2 ? "0" : "", right: pixel > this.plot.clientWidth / 2 ? "" : "0" });
  }
}
