// The forecast of a number: a fan of its quantiles, and a table of risk.

const FAN_BANDS = [
  { low: 1, high: 99, fill: "#0072b21f" },
  { low: 5, high: 95, fill: "#0072b233" },
  { low: 25, high: 75, fill: "#0072b24d" },
];
const LEAST_PAST_STEPS = 15;
const RISK_ROWS = [
  ["Mean", "mean"],
  ["Volatility", "volatility"],
  ["5% quantile", "quantile5"],
  ["5% shortfall", "shortfall5"],
  ["1% quantile", "quantile1"],
  ["1% shortfall", "shortfall1"],
];

/** The last single steps of the first column, back to a missing one. Given changes are summed. */
function recentValues(detail, model, count) {
  const single = detail.thinned ? Math.floor(detail.times.length / 4) : detail.times.length;
  const last = detail.columns[0].last.slice(-Math.max(1, Math.min(count, single)));
  const values = last.slice(last.lastIndexOf(null) + 1);
  if (model.encoding !== "return") return values;
  const sums = runningTotal(values);
  return sums.map((sum) => sum - sums.at(-1));
}

/** Turns a forecast in the encoded unit into the column's own, given the last value. */
function decodedValue(model, last, encoded) {
  if (isLogarithmic(model)) return (isOfChanges(model) ? last : 1) * Math.exp(encoded);
  return (isOfChanges(model) ? last : 0) + encoded;
}

function fanFigure(detail, { model, unit }) {
  const { risk } = detail;
  const horizon = risk.mean.length;
  const past = recentValues(detail, model, Math.max(LEAST_PAST_STEPS, 2 * horizon));
  if (past.length === 0) return null;
  const steps = Array.from({ length: past.length + horizon }, (_, i) => i + 1 - past.length);
  const ahead = (values) =>
    steps.map((step) => {
      const value =
        step === 0 ? past.at(-1) : decodedValue(model, past.at(-1), Number(values[step - 1]));
      return Number.isFinite(value) ? value : null;
    });
  const edges = FAN_BANDS.flatMap(({ low, high }) => [high, low]).map((level) =>
    ahead(risk[`quantile${level}`]),
  );
  const stepText = (step) => (step === 0 ? "now" : fixed(step, 0, "always"));
  const title = [
    el("bdi", detail.columns[0].name),
    model.encoding === "return" && ", summed",
    el("small", ` by ${unit.noun}s from now`),
  ];
  const { box } = plot(
    "Forecast fan",
    {
      height: 250,
      padding: [10, 16, 0, 0],
      scales: { x: { time: false }, y: { range: paddedRange } },
      axes: [
        wholeAxis({ space: 50, values: (_, ticks) => ticks.map(stepText) }),
        numberAxis({ size: axisIndent(detail) }),
      ],
      series: [
        {},
        ...edges.map(() => line({ stroke: "#0000", width: 1 })),
        line({ stroke: BLUE, width: 1.5, dash: [5, 3] }),
        line({ stroke: INK, width: 1.5 }),
      ],
      bands: FAN_BANDS.map(({ fill }, b) => ({ series: [2 * b + 1, 2 * b + 2], fill })),
      cursor: { show: false },
    },
    [steps, ...edges, ahead(risk.mean), steps.map((_, i) => past[i] ?? null)],
  );
  return el(
    "figure",
    el("figcaption", title),
    box,
    note("The bands hold 50%, 90% and 98% of the forecast. The dashed line is its mean."),
  );
}

function riskTable({ risk }, { model, unit }) {
  const horizon = risk.mean.length;
  const between = [2, 3, 5, 10, 20, 60].filter((step) => step < horizon).slice(-2);
  const steps = [...new Set([1, ...between, horizon])];
  const changes = isOfChanges(model);
  const value = (name, step) => {
    const [encoded, volatility] = [name, "volatility"].map((field) =>
      Number(risk[field][step - 1]),
    );
    if (changes || name === "volatility")
      return changeText(model, encoded, name === "volatility" ? "auto" : "exceptZero");
    const level = decodedValue(model, 0, encoded);
    return levelText(level, isLogarithmic(model) ? level * volatility : volatility);
  };

  return el(
    "figure",
    el("figcaption", changes ? "Total change from now" : "Value ahead"),
    numberTable(
      ["", ...steps.map((step) => counted(step, unit.noun))],
      RISK_ROWS.map(([heading, name]) => [
        name === "volatility" ? spreadName(model) : heading,
        ...steps.map((step) => value(name, step)),
      ]),
    ),
    note(
      model.counts
        ? "At most one time in 100, the count should fall below the 1% quantile. The expected shortfall is the mean of the lowest 1%. "
        : `One time in 100, the ${changes ? "change" : "value"} should fall below the 1% quantile. The expected shortfall is its mean in those cases. `,
      model.encoding === "log-return" && "Changes are log returns.",
    ),
  );
}

function riskCard(detail, series) {
  const caveats = present([forecastCovariatesText(series.model), coarseText(series.model)]);
  return card(
    "risk",
    "Forecast and risk",
    el("div.grid", fanFigure(detail, series), riskTable(detail, series)),
    caveats.length > 0 && note(caveats),
  );
}
