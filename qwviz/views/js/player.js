// A stage with play, pause, a time slider and a legend. The timer runs here, in the browser.

import { brief, button, decimal, html, reducedMotion, svg } from "./dom.js";
import { between, locate } from "./frames.js";
import { legend } from "./legend.js";
import { Stage } from "./stage.js";

const ICONS = { play: "M5 3L14 8.5L5 14Z", pause: "M4 3H7.2V14H4ZM9.8 3H13V14H9.8Z" };
const REST_SECONDS = 1;

export class Player {
  constructor(signal, onPick) {
    this.signal = signal;
    this.stage = new Stage(signal, onPick);
    this.wanted = !reducedMotion();
    this.icon = svg("path", { fill: "currentColor" });
    const picture = svg("svg", { viewBox: "0 0 17 17", "aria-hidden": "true" }, this.icon);
    this.toggle = button(picture, () => this.choose(!this.playing), { class: "qw-round" });
    this.slider = html("input", { type: "range", min: 0, step: 1, oninput: () => this.seek(Number(this.slider.value)) });
    this.readout = html("span", { class: "qw-readout" });
    this.scale = html("span", { class: "qw-scale" });
    this.keys = html("span", { class: "qw-legend" });
    this.switches = html("span", { class: "qw-switches" });
    this.controls = html("span", { class: "qw-clock" }, this.toggle, this.slider, this.readout);
    this.element = html("div", { class: "qw-player" }, this.stage.element, html("div", { class: "qw-transport" }, this.controls, this.switches, this.keys));
    new IntersectionObserver((entries) => {
      this.inView = entries.at(-1).isIntersecting;
      this.schedule();
    }).observe(this.stage.element);
  }

  get time() {
    return this.clock ? this.clock.times[Math.round(this.position)] : 0;
  }

  // With `ripple`, a walk that has a calm is shown without it.
  show(scene, ripple = false) {
    const before = this.held && this.clock?.kind === scene.clock?.kind ? this.time : null;
    const clock = (this.clock = scene.clock);
    const sliding = clock?.kind === "slide";
    this.last = clock ? clock.times.length - 1 : 0;
    this.playing = this.last > 0 && (sliding ? !reducedMotion() : this.wanted);
    // A paused class compares the next picture at the same moment.
    const resting = !clock ? 0 : before === null || sliding ? clock.still : locate(clock.times, before)[0];
    Object.assign(this, { position: this.playing ? 0 : resting, rested: 0 });
    this.controls.hidden = !clock;
    this.slider.max = this.last;
    this.slider.setAttribute("aria-label", sliding ? "Slide G onto H" : "Time");
    this.setKeys(scene, ripple);
    this.stage.show(scene, this.position);
    this.update();
    this.schedule();
  }

  // Another view of the scene that is showing, at the same moment.
  swap(scene, ripple) {
    this.clock = scene.clock;
    this.setKeys(scene, ripple);
    this.stage.swap(scene);
    this.update();
  }

  setKeys(scene, ripple) {
    this.stage.ripple = ripple && scene.clock?.ripple_scales.length > 0;
    this.keys.replaceChildren(...legend(scene, this.scale, this.stage.ripple));
  }

  choose(playing) {
    if (this.clock.kind !== "slide") Object.assign(this, { wanted: playing, held: !playing });
    this.playing = playing;
    this.position = playing && this.position >= this.last ? 0 : Math.round(this.position);
    this.stage.draw(this.position, false);
    this.update();
    this.schedule();
  }

  seek(position) {
    this.position = position;
    this.choose(false);
  }

  restAt(time) {
    if (this.clock) this.seek(locate(this.clock.times, time)[0]);
  }

  schedule() {
    if (this.scheduled || !this.playing || !this.inView || this.signal.aborted) return;
    this.scheduled = true;
    const asked = this.previous ?? performance.now();
    requestAnimationFrame((now) => {
      Object.assign(this, { scheduled: false, previous: now });
      if (this.playing) this.advance(Math.max(0, Math.min(0.1, (now - asked) / 1000)));
      this.schedule();
    });
  }

  advance(seconds) {
    if (this.position < this.last) {
      this.position = Math.min(this.last, this.position + (seconds * this.last) / this.clock.seconds);
    } else if (this.clock.kind === "slide") this.playing = false;
    else if ((this.rested += seconds) > REST_SECONDS) Object.assign(this, { position: 0, rested: 0 });
    else return;
    this.stage.draw(this.position, this.playing);
    this.update();
  }

  update() {
    const { clock, playing, position } = this;
    if (!clock) return;
    const frame = Math.floor(position);
    const time = clock.times[frame];
    const text = { slide: "G onto H", step: `step ${time}`, time: `t = ${decimal(time, clock.digits)}` }[clock.kind];
    const name = `${playing ? "Pause" : "Run"} the ${clock.kind === "slide" ? "slide" : "walk"}`;
    if (this.toggle.title !== name) {
      this.toggle.title = name;
      this.toggle.setAttribute("aria-label", name);
      this.icon.setAttribute("d", playing ? ICONS.pause : ICONS.play);
    }
    this.onTime?.(time);
    this.onPosition?.(position);
    this.slider.value = frame;
    this.slider.setAttribute("aria-valuetext", text);
    this.readout.textContent = text;
    this.scale.textContent = brief(between(clock.scales, position));
  }
}
