// `course.check`: the grade that Python gave, and for a number a box that grades what is typed.

import { field, html } from "../dom.js";
import { readings } from "./number.js";
import { styled } from "./text.js";

const SIGNS = { right: "✓", wrong: "✕", open: "?" };

export function mount(element, { verdict, remark, headings, box }) {
  const status = html("div", { class: "qw-grade", role: "status" });
  const card = html("div", { class: "qw-card qw-exercise" }, status);

  function show(grade, words, heading = headings[grade]) {
    card.dataset.verdict = grade;
    status.replaceChildren(
      html("span", { class: "qw-badge", "aria-hidden": "true" }, SIGNS[grade]),
      html("p", {}, html("strong", { class: "qw-verdict" }, heading), " ", words),
    );
  }

  function check(typed) {
    const numbers = readings(typed);
    const near = ({ real, imaginary }) => Math.hypot(real - box.real, imaginary - box.imaginary) <= box.tolerance;
    if (!numbers.length) show("open", "Type it as 12, 0.25 or 1/4.", "That is not a number.");
    else if (numbers.some(near)) show("right", `The answer is ${typed.trim()}.`);
    else show("wrong", `It is not ${typed.trim()}. Look again, or open the hint below.`);
  }

  show(verdict, box && verdict === "open" ? "Type your answer here, or put it in the code above." : styled(remark));
  if (box && verdict !== "right") {
    const input = html("input", { type: "text", size: 12, autocomplete: "off", spellcheck: "false" });
    const onsubmit = (event) => {
      event.preventDefault();
      check(input.value);
    };
    const submit = html("button", { type: "submit", class: "qw-primary" }, "Check");
    card.append(html("form", { class: "qw-controls", onsubmit }, field("Your answer", input), submit));
  }
  element.append(card);
}
