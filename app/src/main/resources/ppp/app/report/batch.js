// The charts of a batch. Each measure has, per model, the minutes of the sessions that got there.

function cumulativeChart(parent, measure, longest) {
  const minutes = Array.from({ length: 241 }, (_, i) => (i * longest) / 240);
  const shares = measure.minutes.map((reached, model) =>
    minutes.map((limit) => (100 * reached.filter((time) => time <= limit + 1e-6).length) / data.sessions[model]),
  );
  chart(
    parent,
    {
      height: 300,
      scales: { x: { time: false }, y: { range: [0, 100] } },
      axes: [axis("minutes", { size: 32 }), axis("sessions that got there (%)")],
      series: [
        { label: "minutes", value: (plot, time) => time?.toFixed(1) ?? "" },
        ...data.models.map((label, i) => ({
          label,
          stroke: PALETTE[i % PALETTE.length],
          width: 2,
          points: { show: false },
          value: (plot, share) => (share == null ? "" : `${share.toFixed(0)} %`),
        })),
      ],
    },
    [minutes, ...shares],
  );
}

function histograms(parent, measure, longest) {
  const width = roundUp(longest / 30);
  const bins = Math.ceil(longest / width - 1e-9);
  const never = bins + 1;
  const shares = measure.minutes.map((reached, model) => {
    const counts = Array(never + 1).fill(0);
    // A bin includes its upper end, as "within 2 minutes" does.
    reached.forEach((time) => counts[Math.min(bins - 1, Math.max(0, Math.ceil(time / width - 1e-6) - 1))]++);
    counts[never] = data.sessions[model] - reached.length;
    return counts.map((count) => (100 * count) / data.sessions[model]);
  });
  const top = Math.min(100, 10 * Math.ceil(Math.max(...shares.flat()) / 10));
  const tickStep = roundUp(longest / 6);
  const ticks = [...Array(7).keys()].map((i) => i * tickStep).filter((time) => time < 0.9 * longest);
  const grid = add(parent, "div", "grid");
  data.models.forEach((title, model) => {
    const bars = (fill) => ({
      fill,
      width: 0,
      paths: uPlot.paths.bars({ size: [0.9, Number.POSITIVE_INFINITY] }),
      points: { show: false },
    });
    chart(
      grid,
      {
        title,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: [0, (never + 1) * width] }, y: { range: [0, top] } },
        axes: [
          axis("minutes", {
            size: 32,
            splits: [...ticks, (never + 0.5) * width],
            values: [...ticks.map((time) => String(+time.toPrecision(6))), "never"],
          }),
          axis("sessions (%)"),
        ],
        series: [{}, bars(PALETTE[model % PALETTE.length]), bars("#8a949e")],
      },
      [
        shares[model].map((_, bin) => (bin + 0.5) * width),
        shares[model].map((share, bin) => (bin < never ? share : 0)),
        shares[model].map((share, bin) => (bin < never ? 0 : share)),
      ],
    );
  });
}

const holder = document.getElementById("histograms");
if (holder) {
  const charts = document.createElement("div");
  const show = (index) => {
    const measure = data.measures[index];
    const longest = Math.max(10, ...measure.minutes.map((reached) => percentile(reached, 1) ?? 0));
    holder.append(charts);
    charts.replaceChildren();
    cumulativeChart(charts, measure, longest);
    histograms(charts, measure, longest);
  };
  choice(
    holder,
    "Time until",
    data.measures.map((measure) => measure.name),
    show,
  );
}
