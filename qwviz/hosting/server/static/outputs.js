// Draw the cells' rich outputs with the renderers that Voilà loaded. Voilà's own loop hands them a bare
// object, on which plotly's renderer throws.

// Voilà announces that it has started only by setting this global.
const started = new Promise((resolve) => {
  Object.defineProperty(window, "jupyterapp", {
    configurable: true,
    set(app) {
      Object.defineProperty(window, "jupyterapp", { value: app });
      resolve(app);
    },
  });
});

const CHART = "application/vnd.plotly.v1+json";
const VIEWS_FIRST_MS = 5000;

function draw(rendermime, { place, model }) {
  const format = rendermime.preferredMimeType(model.data, "any");
  if (!format) return null;
  const renderer = rendermime.createRenderer(format);
  renderer.addClass("jp-OutputArea-output");
  renderer.constructor.attach(renderer, place);
  addEventListener("resize", () => renderer.update());
  return renderer.renderModel(model).catch(reportError);
}

export async function drawOutputs() {
  const manager = await (await started).widgetManagerPromise.promise;
  // A widget drawn before its model has come waits two seconds, and on a slow machine then gives up for good.
  if (!manager.restoredStatus) await new Promise((resume) => manager.restored.connect(resume));
  const { rendermime } = manager;
  const outputs = [...document.querySelectorAll("script[data-output]")].map((script) => ({
    place: script.parentElement,
    model: { ...JSON.parse(script.textContent), trusted: true, setData() {} },
  }));
  const isChart = ({ model }) => CHART in model.data;
  const views = outputs.filter((output) => !isChart(output)).map((output) => draw(rendermime, output));
  // Each chart blocks the page for a moment, so they come last, one at a time.
  await Promise.race([Promise.all(views), new Promise((resume) => setTimeout(resume, VIEWS_FIRST_MS))]);
  for (const chart of outputs.filter(isChart)) await draw(rendermime, chart);
}
