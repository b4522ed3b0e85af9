// Keep the reader's place in a lesson across a reload. The browser's own way counts pixels, and the outputs
// above change height as they are drawn.

export function keepPlace() {
  const cells = [...document.querySelectorAll("[id^=cell-]")];
  if (!cells.length) return;
  history.scrollRestoration = "manual";
  addEventListener("scrollend", () => {
    const cell = cells.findLast((each) => each.getBoundingClientRect().top <= 0);
    history.replaceState(cell ? { cell: cell.id, top: cell.getBoundingClientRect().top } : null, "");
  });

  const place = history.state;
  const cell = document.getElementById(place?.cell);
  if (!cell) return;
  const holding = new ResizeObserver(() => scrollBy(0, cell.getBoundingClientRect().top - place.top));
  holding.observe(document.querySelector("main"));
  for (const move of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(move, () => holding.disconnect(), { once: true, passive: true });
  }
}
