// The charts of a batch. Each measure has, per row, the minutes of the sessions that got there.

const distinct = (values) => [...new Set(values)];
const LEVELS = distinct(data.rows.map((row) => row.level));

// The dashes tell the level of fixing and the colour all the rest, so that fifteen lines need five colours.
const ROWS = data.rows.map((row) => {
  const family = (own) => own.label.replace(` ar=${own.level}`, "");
  const colour = distinct(data.rows.map(family)).indexOf(family(row));
  const dashes = [[], [7, 4], [2, 3], [9, 3, 2, 3]][LEVELS.indexOf(row.level) % 4];
  return { ...row, stroke: PALETTE[colour % PALETTE.length], dashes };
});

const rowSeries = () =>
  ROWS.map(({ label, stroke, dashes }) => ({
    label,
    stroke,
    dashes,
    dash: dashes.map((pixels) => pixels * devicePixelRatio),
    width: 1.6,
    points: { show: data.minutes.length < 2 },
  }));

// One key for several plots, with a line for each level. Pointing at a name picks its row out, and a click hides it.
function rowKey(parent, plots) {
  const lines = add(parent, "div", "rows");
  lines.style.setProperty("--name", `${40 + 7 * Math.max(...ROWS.map((row) => row.label.length))}px`);
  for (const level of LEVELS) {
    const own = ROWS.filter((row) => row.level === level);
    key(
      lines,
      own.map((row) => [row.label, row.stroke, row.dashes]),
    ).forEach((entry, i) => {
      const index = 1 + ROWS.indexOf(own[i]);
      entry.onclick = () => {
        const show = !entry.classList.toggle("hidden");
        plots.forEach((plot) => plot.setSeries(index, { show }));
      };
      entry.onmouseenter = () => plots.forEach((plot) => plot.setSeries(index, { focus: true }));
      entry.onmouseleave = () => plots.forEach((plot) => plot.setSeries(null, { focus: true }));
    });
  }
}

const ROW_CHART = { legend: { show: false }, focus: { alpha: 0.15 } };

function convergenceCharts(parent) {
  const panels = [68, 95].flatMap((percent) => ["horizontal", "vertical"].map((name) => [name, percent]));
  // Ticks at 1, 2 and 5 of each decade, from a millimetre up.
  const ticks = [...Array(19).keys()].map((i) => +([1, 2, 5][i % 3] * 10 ** (Math.floor(i / 3) - 3)).toPrecision(1));
  // Each panel is scaled to what it shows, so that zooming or hiding rows draws close lines apart.
  const range = (plot, least, most) => {
    const low = ticks.findLast((tick) => tick <= least) ?? ticks[0];
    return [low, ticks.find((tick) => tick > Math.max(low, most)) ?? 10 * ticks.at(-1)];
  };
  const plots = [];
  rowKey(parent, plots);
  const grid = add(parent, "div", "grid");
  for (const [name, percent] of panels) {
    const options = {
      ...ROW_CHART,
      title: `${name[0].toUpperCase()}${name.slice(1)}, ${percent}th percentile`,
      height: 320,
      cursor: { sync: { key: "convergence" }, y: false, points: { show: false } },
      scales: { x: { time: false }, y: { distr: 3, range } },
      axes: [
        axis("minutes since the session's start", { size: 32 }),
        axis("error (m)", {
          splits: (plot, index, low, high) => ticks.filter((tick) => tick >= low && tick <= high),
          filter: (plot, splits) => splits,
        }),
      ],
      series: [{}, ...rowSeries()],
    };
    plots.push(chart(grid, options, [data.minutes, ...ROWS.map((row) => row[name + percent])]));
  }
  offerSaving(parent, "error-against-time");
}

function cumulativeChart(parent, measure, longest) {
  const minutes = Array.from({ length: 241 }, (_, i) => (i * longest) / 240);
  const shares = measure.minutes.map((reached, row) =>
    minutes.map(
      (limit) => (100 * reached.filter((time) => time <= limit + 1e-6).length) / Math.max(1, measure.sessions[row]),
    ),
  );
  const plots = [];
  rowKey(parent, plots);
  const options = {
    ...ROW_CHART,
    height: 300,
    scales: { x: { time: false }, y: { range: [0, 100] } },
    axes: [axis(`minutes until ${measure.name}`, { size: 32 }), axis("sessions that got there (%)")],
    series: [{}, ...rowSeries()],
  };
  plots.push(chart(parent, options, [minutes, ...shares]));
  offerSaving(parent, "cumulative");
}

function histograms(parent, measure, longest) {
  const width = roundUp(longest / 30);
  const bins = Math.ceil(longest / width - 1e-9);
  const never = bins + 1;
  const shares = measure.minutes.map((reached, row) => {
    const counts = Array(never + 1).fill(0);
    // A bin includes its upper end, as "within 2 minutes" does.
    reached.forEach((time) => counts[Math.min(bins - 1, Math.max(0, Math.ceil(time / width - 1e-6) - 1))]++);
    counts[never] = measure.sessions[row] - reached.length;
    return counts.map((count) => (100 * count) / Math.max(1, measure.sessions[row]));
  });
  const top = Math.min(100, 10 * Math.ceil(Math.max(...shares.flat()) / 10));
  const tickStep = roundUp(longest / 6);
  const ticks = [...Array(7).keys()].map((i) => i * tickStep).filter((time) => time < 0.9 * longest);
  const grid = add(parent, "div", "grid small");
  ROWS.forEach(({ label: title, stroke }, row) => {
    const bars = (label, fill) => ({ ...BARS, label, fill, points: { show: false } });
    chart(
      grid,
      {
        title,
        height: 170,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: [0, (never + 1) * width] }, y: { range: [0, top] } },
        axes: [
          axis(`minutes until ${measure.name}`, {
            size: 32,
            splits: [...ticks, (never + 0.5) * width],
            values: [...ticks.map((time) => String(+time.toPrecision(6))), "never"],
          }),
          axis("sessions (%)"),
        ],
        series: [{}, bars("got there", stroke), bars("never", "#8a949e")],
      },
      [
        shares[row].map((_, bin) => (bin + 0.5) * width),
        shares[row].map((share, bin) => (bin < never ? share : 0)),
        shares[row].map((share, bin) => (bin < never ? 0 : share)),
      ],
    );
  });
  offerSaving(parent, "histograms");
}

const VERDICTS = [
  ["good", PALETTE[0]],
  ["caution", PALETTE[4]],
  ["unreliable", PALETTE[1]],
  ["none", PALETTE[6]],
];

// One component of a marker's series. Unreliable results may lie metres off, so they do not set the scale.
function seriesChart(parent, marker, name, groups) {
  const { seconds, verdicts } = marker;
  const [values, sigmas] = [marker[name], marker[`${name}Sigma`]];
  const counts = (i) => verdicts[i] !== "unreliable" || groups.length === 1;
  const ends = values.flatMap((value, i) => (counts(i) ? [value - sigmas[i], value + sigmas[i]] : []));
  const margin = Math.max(1800, (seconds.at(-1) - seconds[0]) / 40);
  const bars = ({ x, y }) =>
    values.map((value, i) => `M${x(seconds[i]) - 0.5} ${y(value - sigmas[i])}h1V${y(value + sigmas[i])}h-1z`);
  const date = (time, step) => new Date(1000 * time).toISOString().slice(0, step < 86400 ? 16 : 10);
  const whole = (least, most) => least === seconds[0] && most === seconds.at(-1);
  const options = {
    height: 200,
    padding: [12, 56, 0, 0],
    legend: { show: false },
    cursor: { sync: { key: "series" }, y: false, points: { show: false } },
    tzDate: (time) => uPlot.tzDate(new Date(1000 * time), "Etc/UTC"),
    scales: {
      x: { range: (plot, least, most) => (whole(least, most) ? [least - margin, most + margin] : [least, most]) },
      y: { range: uPlot.rangeNum(percentile(ends, 0), percentile(ends, 1), 0.1, true) },
    },
    axes: [
      axis(name === "up" ? "GPS time" : undefined, {
        size: 32,
        space: 130,
        values: (plot, ticks, index, space, step) => ticks.map((tick) => date(tick, step).replace("T", " ")),
      }),
      axis(`${name} (mm)`),
    ],
    series: [
      { label: "seconds since 1970" },
      ...groups.map(([label, fill]) => ({
        ...DOTS,
        label: `${name}, ${label}`,
        points: { show: true, size: seconds.length < 200 ? 7 : 3.5, width: 0, fill },
      })),
    ],
    marks: (area) => [{ d: bars(area).join(""), fill: seconds.length < 200 ? "#5b687590" : "#5b687520" }],
  };
  const columns = groups.map(([label]) => values.map((value, i) => (verdicts[i] === label ? value : null)));
  chart(parent, options, [seconds, ...columns]);
}

const seriesHolder = document.getElementById("series");
if (seriesHolder) {
  const charts = document.createElement("div");
  const show = (index) => {
    const marker = data.series[index];
    const groups = VERDICTS.filter(([label]) => marker.verdicts.includes(label));
    seriesHolder.append(charts);
    charts.replaceChildren();
    const panels = add(charts, "div");
    key(panels, groups);
    ["east", "north", "up"].forEach((name) => seriesChart(panels, marker, name, groups));
    offerSaving(panels, "series");
  };
  choice(
    seriesHolder,
    "Marker",
    data.series.map((marker) => marker.label),
    show,
  );
}

const curves = document.getElementById("convergence");
if (curves) {
  convergenceCharts(curves);
}

const holder = document.getElementById("histograms");
if (holder) {
  const charts = document.createElement("div");
  const show = (index) => {
    const measure = data.measures[index];
    const longest = Math.max(10, ...measure.minutes.map((reached) => percentile(reached, 1) ?? 0));
    holder.append(charts);
    charts.replaceChildren();
    cumulativeChart(add(charts, "div"), measure, longest);
    histograms(add(charts, "div"), measure, longest);
  };
  choice(
    holder,
    "Time until",
    data.measures.map((measure) => measure.name),
    show,
  );
}
