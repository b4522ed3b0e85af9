// Host views in a page with no kernel, where the answers to their questions were recorded beforehand.

import { bytesOf, html } from "./dom.js";

const NOT_RECORDED = "This file had no room for that. qwviz itself shows it.";

function inflate(text) {
  return new Response(new Blob([bytesOf(text)]).stream().pipeThrough(new DecompressionStream("gzip")));
}

// The file holds the first byte of every number, then every second byte, and so on.
async function numbers([width, text]) {
  const planes = new Uint8Array(await inflate(text).arrayBuffer());
  const bytes = new Uint8Array(planes.length);
  const count = planes.length / width;
  for (let plane = 0; plane < width; plane++) {
    for (let i = 0; i < count; i++) bytes[i * width + plane] = planes[plane * count + i];
  }
  return width === 8 ? new Float64Array(bytes.buffer) : new Float32Array(bytes.buffer);
}

export async function unpack(text, arrays) {
  const stored = [];
  const data = JSON.parse(await inflate(text).text(), (key, value) => {
    if (value?.storedArray !== undefined) stored.push(value);
    return value;
  });
  await Promise.all(stored.map(async (array) => (array.values = await numbers(arrays[array.storedArray]))));
  return data;
}

// Undefined if the question was not recorded.
export function lookUp({ answers, arrays }, ...question) {
  const text = answers[JSON.stringify(question)];
  return text && unpack(text, arrays);
}

function answerer(record) {
  const { arrays, abridged } = record;
  let shortPages = null;
  return async (question, ...details) => {
    const answer = lookUp(record, question, ...details);
    if (answer) return answer;
    const key = JSON.stringify([question, ...details]);
    const { bare, pages } = abridged ? await (shortPages ??= unpack(abridged, arrays)) : { pages: {} };
    if (!(key in pages)) throw new Error(NOT_RECORDED);
    const [counter, sentence, tone, focus] = pages[key];
    return { ...bare[details[1]], counter, sentence, tone, focus, question: "Will this pair pass?" };
  };
}

// `connect(element, record)` gives each view its `ask`, and its `place` if it needs one.
export async function mountAll(mount, view, connect) {
  for (const script of document.querySelectorAll(`script[data-qwviz="${view}"]`)) {
    const record = JSON.parse(script.textContent);
    const element = html("div", { class: "qw" });
    script.before(element);
    if (record.note) element.append(html("div", { class: "qw-caption", role: "note" }, record.note));
    const { ask, place } = connect(element, record);
    mount(element, await unpack(record.spec, record.arrays), ask, new AbortController().signal, place);
  }
}

export function host(mount, view) {
  return mountAll(mount, view, (_, record) => ({ ask: answerer(record) }));
}
