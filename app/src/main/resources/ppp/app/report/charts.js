// What both reports draw with. Text reaches the page through textContent or a canvas, never as markup.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
const GRID = { stroke: "#e8ecf0", width: 1 };

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className ?? "";
  element.textContent = text ?? "";
  return element;
}

function key(parent, entries) {
  const line = add(parent, "div", "key");
  for (const [label, colour] of entries) {
    const entry = add(line, "span");
    add(entry, "i").style.background = colour;
    entry.append(label);
  }
}

// A labelled drop-down list that calls show with the chosen index, at once and on each change.
function choice(parent, label, options, show) {
  const select = add(add(add(parent, "p", "note"), "label", "", `${label} `), "select");
  options.forEach((option) => add(select, "option", "", option));
  select.onchange = () => show(select.selectedIndex);
  show(0);
}

function axis(label, more) {
  return {
    label,
    labelFont: "12px system-ui, sans-serif",
    labelSize: 18,
    stroke: "#5b6875",
    grid: GRID,
    ticks: GRID,
    values: (plot, ticks) => ticks.map((tick) => (tick == null ? "" : String(+tick.toPrecision(8)))),
    ...more,
  };
}

// A uPlot chart that follows the width of the page.
function chart(parent, options, series) {
  const box = add(parent, "div", "plot");
  const size = () => ({ width: box.clientWidth, height: options.height ?? 220 });
  const plot = new uPlot({ ...options, ...size() }, series, box);
  new ResizeObserver(() => box.isConnected && box.clientWidth !== plot.width && plot.setSize(size())).observe(box);
  return plot;
}

function percentile(values, share) {
  const sorted = Float64Array.from(values.filter((value) => value != null)).sort();
  const rank = share * (sorted.length - 1);
  const below = Math.floor(rank);
  return sorted.length ? sorted[below] + (rank - below) * (sorted[Math.ceil(rank)] - sorted[below]) : null;
}

// The first of 1, 2, 5, 10, 20 and so on, in any decade, that is not below the value.
function roundUp(value) {
  const decade = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].find((step) => step * decade >= value) * decade;
}
