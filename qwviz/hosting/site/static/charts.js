// Draw each chart from the figure that the page holds for it.
/* global Plotly */

for (const frame of document.querySelectorAll(".qw-site-chart")) {
  const { data, layout } = JSON.parse(frame.querySelector("script").textContent);
  const chart = frame.appendChild(document.createElement("div"));
  if (layout.width) frame.style.maxWidth = `${layout.width}px`;
  // Plotly's toolbar would cover the legend, and offers to upload the chart.
  Plotly.newPlot(chart, data, layout, { responsive: !layout.width, displayModeBar: false });
}
