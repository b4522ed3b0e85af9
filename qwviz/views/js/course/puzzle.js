// `course.puzzle`: pair the nodes of two graphs, and see at once which edges that keeps and breaks.

import { button, dim, html } from "../dom.js";
import { Board } from "./board.js";
import { count } from "./text.js";

const NO_SOLUTION = {
  "not isomorphic": "There is no answer. A complete search shows that every pairing breaks an edge.",
  undecided: "The search for an answer ran out of time.",
};

export function mount(element, { aspect, boards: graphs, solution, verdict }) {
  // Each entry is a list of [node of G, node of H]. The last one is in force.
  const history = [[]];
  let held = [null, null];
  const boards = graphs.map((graph, side) => new Board("GH"[side], graph, aspect, (node) => pick(side, node)));
  const status = html("p", { class: "qw-puzzle-status", role: "status" });
  const undo = button("Undo", () => {
    if (history.length > 1) history.pop();
    settle();
  });
  const clear = button("Start again", () => history.at(-1).length && settle([]));
  const reveal = button("Show an answer", () => {
    if (solution) settle(solution.map((v, u) => [u, v]));
    else say("open", NO_SOLUTION[verdict]);
  });

  function pick(side, node) {
    held[side] = held[side] === node ? null : node;
    if (held.includes(null)) draw();
    else settle([...history.at(-1).filter(([u, v]) => u !== held[0] && v !== held[1]), held]);
  }

  function settle(pairs) {
    if (pairs) history.push(pairs);
    held = [null, null];
    draw();
  }

  function say(grade, sentence) {
    status.dataset.verdict = grade;
    status.textContent = sentence;
  }

  function draw() {
    const pairs = history.at(-1);
    const partners = [new Map(pairs), new Map(pairs.map(([u, v]) => [v, u]))];
    const edges = boards.map((board, side) => board.show(partners[side], boards[1 - side], held[side]));
    const [size, kept] = [graphs[0].names.length, edges[0].kept.length];
    const holding = held.findIndex((node) => node !== null);
    const faulty = edges.findIndex(({ broken }) => broken.length);
    dim(undo, history.length === 1);
    dim(clear, !pairs.length);
    if (holding >= 0) say("open", `Now choose a partner for ${boards[holding].names[held[holding]]} in ${"HG"[holding]}.`);
    else if (faulty >= 0) {
      const ends = edges[faulty].broken[0];
      const [a, b] = ends.map((node) => boards[faulty].names[node]);
      const [c, d] = ends.map((node) => boards[1 - faulty].names[partners[faulty].get(node)]);
      say("wrong", `A broken edge: ${a} and ${b} are joined, but their partners ${c} and ${d} are not.`);
    } else if (pairs.length === size) say("right", `Solved. Every node has a partner, and every edge is kept: all ${kept}.`);
    else if (pairs.length) say("open", `${pairs.length} of ${size} nodes paired, ${count(kept, "edge")} kept, none broken.`);
    else say("open", "Choose a node in G, then its partner in H.");
  }

  const keys = html("span", { class: "qw-unseen" }, "Arrow keys move between the nodes of a graph, and Enter chooses one.");
  element.append(
    keys,
    html("div", { class: "qw-boards" }, boards.map((board) => board.element)),
    html("div", { class: "qw-controls qw-puzzle-bar" }, status, undo, clear, reveal),
  );
  draw();
}
