// Tests of what a link or a browser has stored, which may be stale or damaged.

export function isIndex(value, count) {
  return Number.isInteger(value) && value >= 0 && value < count;
}
