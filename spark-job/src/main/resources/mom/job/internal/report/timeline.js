// A series against time: panels that share one zoom and one cursor.

const LATEST_STEPS = 150;
const LOG_SCALE_RATIO = 10;

class Timeline {
  constructor(detail, series) {
    const { model } = series;
    this.detail = detail;
    this.series = series;
    this.whole = { min: detail.start, max: detail.times.at(-1) };
    this.range = this.whole;
    this.indent = axisIndent(detail);
    this.stack = el("div.panels");
    this.time = el("span.when");
    const values = (detail.columns[0].last ?? []).filter((value) => value != null);
    const lows = detail.columns[0].low?.filter((value) => value != null) ?? values;
    this.positive =
      model.encoding !== "return" && lows.length > 0 && lows.every((value) => value > 0);
    const wide = Math.max(...values) > LOG_SCALE_RATIO * Math.min(...values);
    this.logarithmic = this.positive && isLogarithmic(model) && wide;
    this.draw();
  }

  draw() {
    this.panels?.forEach(({ chart }) => chart.destroy());
    this.panels = panels(this).map((panel) => ({
      ...panel,
      ...plot(panel.title, this.options(panel), [this.detail.times, ...(panel.data ?? [])]),
      reading: el("div.reading"),
    }));
    fill(
      this.stack,
      this.panels.map(({ title, hint, reading, box }) => [
        el("div.panel-head", el("h3", el("bdi", title), hint && el("small", hint)), reading),
        box,
      ]),
    );
    this.point(null);
  }

  options(panel) {
    const { timeKind } = this.detail;
    return {
      height: panel.height,
      padding: [10, 16, 0, 0],
      tzDate: utcDate,
      scales: {
        x: { time: timeKind !== "STEP", range: () => [this.range.min, this.range.max] },
        y: panel.scale,
      },
      axes: [timeAxis(timeKind, this.indent), numberAxis({ ...panel.axis, size: this.indent })],
      series: [{}, ...(panel.series ?? [])],
      bands: panel.bands,
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false, dist: 4 },
        sync: { key: "timeline", filters: { pub: (type) => type === "mousemove" } },
        bind: { dblclick: () => () => this.zoom(this.whole) },
        dataIdx: (_, __, nearest, x) => this.pointAt(x),
      },
      hooks: {
        drawClear: panel.paint ? [panel.paint] : [],
        setCursor: [(chart) => this.hover(chart)],
        setSelect: [(chart) => this.zoomToSelection(chart)],
      },
    };
  }

  /** The point that is drawn over a time: the first one at or after it. */
  pointAt(x) {
    const i = this.detail.times.findIndex((time) => time >= x);
    return i < 0 ? this.detail.times.length - 1 : i;
  }

  hover(chart) {
    const { left } = chart.cursor;
    const i = left >= 0 ? this.pointAt(chart.posToVal(left, "x")) : null;
    if (i !== this.pointed) this.point(i);
  }

  /** Reads out one point: with no cursor, the last one in view. */
  point(pointed) {
    this.pointed = pointed;
    const i = pointed ?? this.pointAt(this.range.max);
    const { timeKind, firstTimes, times } = this.detail;
    const ends = new Set([firstTimes[i], times[i]]);
    this.time.textContent = [...ends].map((x) => chartTime(timeKind, x)).join(" to ");
    this.panels.forEach((panel) => fill(panel.reading, panel.read(i)));
  }

  zoomToSelection(chart) {
    const { left, width } = chart.select;
    if (width === 0) return;
    chart.setSelect({ width: 0, height: 0 }, false);
    this.zoom({ min: chart.posToVal(left, "x"), max: chart.posToVal(left + width, "x") });
  }

  /** Shows a range, moved inside the data; refuses to close in on less than a few points. */
  zoom({ min, max }) {
    const span = Math.min(max - min, this.whole.max - this.whole.min);
    const from = Math.max(this.whole.min, Math.min(min, this.whole.max - span));
    const closer = span < 0.99 * (this.range.max - this.range.min);
    if (closer && this.pointAt(from + span) - this.pointAt(from) < 2) return;
    this.range = { min: from, max: from + span };
    this.panels.forEach(({ chart }) => chart.setScale("x", this.range));
    this.point(null);
  }

  /** Moves each end by a share of the range in view. */
  shift(left, right) {
    const { min, max } = this.range;
    this.zoom({ min: min + left * (max - min), max: max + right * (max - min) });
  }

  controls() {
    const { times } = this.detail;
    const tool = (symbol, name, left, right) =>
      button(symbol, () => this.shift(left, right), { title: name, "aria-label": name });
    const toggleScale = (event) => {
      this.logarithmic = event.target.checked;
      this.draw();
    };
    return el(
      "div.controls",
      button("All", () => this.zoom(this.whole)),
      times.length > LATEST_STEPS &&
        button("Latest", () => this.zoom({ min: times.at(-LATEST_STEPS), max: this.whole.max })),
      tool("+", "Zoom in", 0.25, -0.25),
      tool("−", "Zoom out", -0.5, 0.5),
      tool("‹", "Earlier", -0.5, -0.5),
      tool("›", "Later", 0.5, 0.5),
      this.positive &&
        el(
          "label",
          el("input", {
            type: "checkbox",
            checked: this.logarithmic ? "" : null,
            onchange: toggleScale,
          }),
          "Log scale",
        ),
      this.time,
    );
  }
}

/** Neighbouring states of one name share it. */
function legend(model, states) {
  const groups = [];
  for (const state of states) {
    const name = stateName(model, state);
    if (groups.at(-1)?.name !== name) groups.push({ name, marks: [] });
    groups.at(-1).marks.push(stateMark(model, state));
  }
  return el(
    "div.legend",
    groups.map(({ name, marks }) => el("span.state", marks, name)),
  );
}

function shadingText(detail) {
  if (!detail.smoothed)
    return "Shading is the likeliest state at the time, under a model fitted on earlier data only. ";
  return [
    "Shading is the likeliest path of states in hindsight (Viterbi). ",
    run.command === "fit" &&
      "The model was fitted on all of this data; “mom evaluate” has no look-ahead. ",
  ];
}

function timelineCard(detail, series) {
  const { model } = series;
  const timeline = new Timeline(detail, series);
  const categories = detail.columns.filter((column) => column.lanes);
  const others = categories.reduce((sum, column) => sum + column.others, 0);
  return card(
    "timeline",
    model.hasRegimes ? "Regimes through time" : "The data",
    model.hasRegimes && legend(model, [...detail.regimes.keys()]),
    timeline.controls(),
    timeline.stack,
    note(
      model.hasRegimes && shadingText(detail),
      categories.length > 0 &&
        "A band is as thick as its category's share of the steps. Steps that change too quickly to draw are averaged. ",
      detail.allColumns > detail.columns.length &&
        `Only the first ${detail.columns.length} of ${detail.allColumns} columns are drawn. `,
      others > 0 &&
        `The ${counted(others, "rarest category", "rarest categories")} share one lane. `,
      "Drag to zoom.",
    ),
    detail.thinned &&
      note(
        el("b", "Thinned: "),
        `${counted(detail.steps, "step")} are drawn as ${counted(detail.times.length, "point")}, of which the last quarter are single steps. `,
        "The others show their steps' ",
        categories.length < detail.columns.length && "last, lowest and highest value, ",
        detail.volatilities && `highest predicted ${spreadName(model).toLowerCase()}, `,
        "shares and mean probabilities.",
      ),
  );
}
