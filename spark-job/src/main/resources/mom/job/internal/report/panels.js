// The charts of a timeline. Each panel has uPlot options and data, and says what is under the cursor.

const BASELINE_COLORS = [INK, "#882255", "#117733", BLUE, "#d55e00", "#7b8794"];
const DASHES = [
  { dash: [], border: "solid" },
  { dash: [8, 4], border: "dashed" },
  { dash: [2, 4], border: "dotted" },
];

function largestAt(layers, i) {
  return layers.reduce((best, layer, t) => (layer[i] > layers[best][i] ? t : best), 0);
}

function regimeReading(detail, model, i) {
  if (!model.hasRegimes) return null;
  const state = largestAt(detail.regimes, i);
  const mixed = detail.regimes.some((layer, x) => x !== state && layer[i] > 0);
  return [
    stateLabel(model, state),
    mixed && ` for ${confidence(detail.regimes[state][i] / 100)} of the steps`,
  ];
}

function numberPanel(detail, column, model, logarithmic) {
  const extremes = detail.thinned ? [column.high, column.low] : [];
  return {
    title: column.name,
    height: column === detail.columns[0] ? 300 : 150,
    data: [column.last, ...extremes],
    series: [
      line({
        stroke: INK,
        width: detail.thinned ? 0.8 : 1.3,
        points: { show: column.last.length < 2 },
      }),
      ...extremes.map(() => line({ stroke: "#17212b66", width: 0.5 })),
    ],
    bands: detail.thinned ? [{ series: [2, 3], fill: "#17212b66" }] : [],
    scale: logarithmic ? { distr: 3, range: paddedLogRange } : { range: paddedRange },
    axis: logarithmic ? { splits: logTicks, filter: (_, ticks) => ticks } : {},
    paint: (chart) => paintRegimes(chart, detail, model),
    read: (i) => [
      el("b", column.last[i] == null ? "missing" : significant(column.last[i], 8)),
      detail.thinned &&
        column.low[i] !== column.high[i] &&
        el("span", `(${significant(column.low[i], 6)} to ${significant(column.high[i], 6)})`),
      regimeReading(detail, model, i),
    ],
  };
}

/** Draws a column that holds changes as bars from 0. */
function changePanel(detail, column, model) {
  const bars = {
    fill: INK,
    width: 0,
    points: { show: false },
    paths: uPlot.paths.bars({ size: [0.7, 8, 1], align: -1 }),
  };
  const data = detail.thinned ? [column.high, column.low] : [column.last];
  return {
    ...numberPanel(detail, column, model, false),
    data,
    series: data.map(() => bars),
    bands: [],
    scale: { range: (chart, low, high) => paddedRange(chart, Math.min(0, low), Math.max(0, high)) },
  };
}

/** Room for the longest category or number, within a quarter of the page. */
function axisIndent({ columns }) {
  const texts = columns.flatMap(
    (column) => column.labels ?? significant(column.last.findLast(Number.isFinite), 3),
  );
  const wanted = LETTER_WIDTH * (1 + Math.max(0, ...texts.map((text) => text.length)));
  return Math.max(AXIS_WIDTH, Math.min(wanted, document.getElementById("view").clientWidth / 4));
}

/** Keeps both ends, since long names often share their beginning. */
function shortened(text, room) {
  const letters = [...text.replace(/\s+/g, " ")];
  const half = Math.floor(room / 2);
  return (
    letters.length > room ? [...letters.slice(0, half - 1), "…", ...letters.slice(-half)] : letters
  ).join("");
}

function categoryPanel(detail, column, model, indent) {
  const { lanes, labels } = column;
  const read = (i) => {
    const lane = largestAt(lanes, i);
    const share = lanes[lane]?.[i];
    if (!share) return "missing";
    return [el("bdi", labels[lane]), share < 100 && ` (${share}% of the steps)`];
  };
  return {
    title: column.name,
    height: 50 + Math.max(120, 24 * lanes.length),
    scale: { range: [0, Math.max(1, lanes.length)] },
    axis: {
      grid: { show: false },
      splits: () => labels.map((_, i) => lanes.length - i - 0.5),
      values: () => labels.map((label) => shortened(label, indent / LETTER_WIDTH)),
    },
    paint: (chart) => {
      paintRegimes(chart, detail, model);
      paintLanes(chart, detail, lanes);
    },
    read: (i) => [el("b", read(i)), regimeReading(detail, model, i)],
  };
}

function probabilityPanel(detail, model, layers, title, hint) {
  const likeliest = (i) =>
    [...layers.keys()]
      .sort((a, b) => layers[b][i] - layers[a][i])
      .slice(0, 4)
      .sort((a, b) => a - b);
  return {
    title,
    hint,
    height: 116,
    scale: { range: [0, 1] },
    axis: { splits: () => [0, 0.5, 1], values: () => ["0%", "50%", "100%"] },
    paint: (chart) => paintProbabilities(chart, detail, model, layers),
    read: (i) =>
      likeliest(i).map((state) =>
        el("span.state", stateMark(model, state), confidence(layers[state][i] / 100)),
      ),
  };
}

function volatilityPanel({ volatilities }, series) {
  const { model } = series;
  const factor = (isAnnual(series) ? annualized(series, 1) : 1) * (isLogarithmic(model) ? 100 : 1);
  const tick = (value) => tickText(value) + (isLogarithmic(model) ? "%" : "");
  const period = isOfChanges(model) ? `${volatilityPeriod(series)}, ` : "";
  return {
    title: `Predicted ${spreadName(model).toLowerCase()}`,
    hint: `${period}for each row from the rows before it`,
    height: 150,
    data: [volatilities.map((value) => value && factor * value)],
    series: [line({ stroke: BLUE, width: 1.2, fill: BLUE + "22" })],
    scale: { range: (chart, _, high) => [0, paddedRange(chart, 0, high)[1]] },
    axis: { values: (_, ticks) => ticks.map(tick) },
    read: (i) => el("b", volatilities[i] == null ? NONE : volatilityText(series, volatilities[i])),
  };
}

function leadPanel(detail) {
  const lines = run.methods.slice(1).map((method, b) => ({
    method,
    stroke: BASELINE_COLORS[b % BASELINE_COLORS.length],
    ...DASHES[b % DASHES.length],
  }));
  return {
    title: "mom's lead over each baseline",
    hint: "summed log score: where a line rises, mom forecast better",
    height: 200,
    data: detail.leads,
    series: lines.map(({ stroke, dash }) => line({ stroke, dash, width: 1.5 })),
    scale: { range: paddedRange },
    read: (i) =>
      lines.map(({ method, stroke, border }, b) =>
        el(
          "span.state",
          el("span.key", { style: `border-top:2px ${border} ${stroke}` }),
          `${method} ${fixed(detail.leads[b][i], 1, "exceptZero")}`,
        ),
      ),
  };
}

function panels({ detail, series, logarithmic, indent }) {
  const { model } = series;
  const valuePanel = (column, i) => {
    if (column.lanes) return categoryPanel(detail, column, model, indent);
    return i === 0 && model.encoding === "return"
      ? changePanel(detail, column, model)
      : numberPanel(detail, column, model, logarithmic && i === 0);
  };
  const probabilities = (layers, title, hint) =>
    model.hasRegimes && layers && probabilityPanel(detail, model, layers, title, hint);
  return present([
    detail.columns.map(valuePanel),
    detail.volatilities && volatilityPanel(detail, series),
    probabilities(detail.filtered, "Known at the time", "filtered: from the data until then"),
    probabilities(detail.smoothed, "Hindsight", "smoothed: from all the data"),
    detail.leads && leadPanel(detail),
  ]);
}
