// Walk lab: three walks on one graph, side by side, with charts.

import { button, dim, field, html, select } from "../dom.js";
import { Player } from "../player.js";
import { Lines, linesKey } from "./lines.js";
import { dropdown, listNodes, nodeOrNull, numberInput } from "./parts.js";
import { pictureDownloads } from "./share.js";

const COINS = [["grover", "Grover"], ["fourier", "Fourier"], ["hadamard", "Hadamard"], ["own", "my own"]];

// The settings that name nodes of one graph, as they are for a graph that is new to the lab.
export function freshLab(sketch) {
  return { start: sketch.nodes.length ? 0 : null, marked: [], watched: null, coin: "grover" };
}

export class LabTab {
  title = "Walk lab";
  charts = [];
  downloads = [
    ["These walks as HTML", "html", "walks.html"],
    ...pictureDownloads("walks"),
    ["These walks as GIF", "gif", "walks.gif"],
    ["Amplitudes as CSV", "csv", "amplitudes.csv"],
  ];

  constructor(app) {
    this.app = app;
    const change = (name, read = (value) => value) => (value) => app.commit({ [name]: read(value) });
    const chooseCoin = (coin) => (coin === "own" ? (this.own.open = true) : app.commit({ coin }));
    const chooseSide = (side) => app.commit({ side: Number(side), ...freshLab(app.session.graphs[side]) });
    this.controls = {
      side: select([[0, "G"], [1, "H"]], chooseSide),
      hamiltonian: select([["laplacian", "Laplacian"], ["adjacency", "adjacency"]], change("hamiltonian")),
      gamma: numberInput({ min: -100, max: 100, step: "any" }, change("gamma")),
      coin: select(COINS, chooseCoin),
      duration: numberInput({ min: 1, max: app.menus.limits.walk }, change("duration")),
    };
    this.start = select([], change("start", nodeOrNull));
    this.watched = select([], change("watched", nodeOrNull));
    this.unitary = html("textarea", { rows: 5, spellcheck: "false" });
    const useCoin = async () => (await app.commit({ coin: "own", unitary: this.unitary.value })) && (this.own.open = false);
    this.own = dropdown(
      "Own coin",
      app.signal,
      field("A unitary, a row to a line", this.unitary),
      html("small", {}, "It is scaled for you. For several degrees, give a matrix for each, with empty lines between."),
      button("Use this coin", useCoin, { class: "qw-primary" }),
    );
    const { side, hamiltonian, gamma, coin, duration } = this.controls;
    this.toolbar = [field("Graph", side), field("Hamiltonian", hamiltonian), field("γ", gamma), field("Coin", coin), this.own, field("Until", duration)];

    this.modes = ["moves the start", "sets a target"].map((text, mode) => button(text, () => this.setMode(mode)));
    this.clearTargets = button("Clear targets", () => app.commit({ marked: [] }));
    this.setMode(0);
    this.player = new Player(app.signal, (node) => this.pick(node.number));
    this.player.onTime = (time) => this.charts.forEach((chart) => chart.follow(time));
    this.key = html("span", { class: "qw-legend" });
    this.row = html("div", { class: "qw-charts" });
    const clicks = html("span", { class: "qw-field", role: "group", "aria-label": "A click" }, html("span", { class: "qw-caption" }, "A click"), this.modes);
    this.note = html("p", { class: "qw-caveat", role: "note" });
    this.parts = [
      this.note,
      html("div", { class: "qw-controls qw-toolbar" }, field("Start", this.start), clicks, this.clearTargets),
      this.player.element,
      html("div", { class: "qw-controls" }, field("Watch", this.watched), this.key),
      this.row,
    ];
    this.body = html("div", { class: "qw-body qw-lab" });
  }

  setMode(mode) {
    this.setsTargets = mode === 1;
    this.modes.forEach((control, i) => control.setAttribute("aria-pressed", String(i === mode)));
  }

  pick(node) {
    const targets = this.app.latest.marked;
    const toggled = targets.includes(node) ? targets.filter((other) => other !== node) : [...targets, node];
    this.app.commit(this.setsTargets ? { marked: toggled } : { start: node });
  }

  work() {
    return "Running the walks";
  }

  load(session) {
    return this.app.ask("lab", session);
  }

  sync(session) {
    for (const [name, control] of Object.entries(this.controls)) control.value = session[name];
    const sketch = session.graphs[session.side];
    listNodes(this.start, sketch, "everywhere", session.start);
    const usual = session.marked.length ? "the targets" : session.start === null ? "the first node" : "the start";
    listNodes(this.watched, sketch, usual, session.watched);
    dim(this.clearTargets, !session.marked.length);
    // A coin that was refused stays as typed, to be mended.
    if (!this.own.open) this.unitary.value = session.unitary;
  }

  show(session, { scene, charts, note }) {
    if (!this.row.isConnected) this.body.replaceChildren(...this.parts);
    this.note.hidden = !note;
    this.note.replaceChildren(...note.split("`").map((part, i) => (i % 2 ? html("code", {}, part) : part)));
    for (const layer of scene.layers) layer.nodes.forEach((node) => (node.focus = node.number === session.start));
    this.charts = charts.map((chart) => new Lines(chart));
    this.row.replaceChildren(...this.charts.map((chart) => chart.element));
    this.key.replaceChildren(...linesKey(charts[0].series.map(({ kind }) => kind)));
    this.player.show(scene);
  }
}
