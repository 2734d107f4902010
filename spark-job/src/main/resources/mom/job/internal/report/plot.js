// What all charts share: size, axes and lifetime.

const AXIS_FONT = "12px system-ui, sans-serif";
const AXIS_WIDTH = 64;
const LETTER_WIDTH = 8;

/** An axis spans at least this share of its values, so that its labels differ. */
const LEAST_SPAN = 1e-5;
const GRID = { stroke: "#17212b14", width: 1 };
const WHOLE_STEPS = Array.from({ length: 16 }, (_, power) =>
  [1, 2, 5].map((n) => n * 10 ** power),
).flat();

/** In seconds; uPlot reads 30 days as a month and 365 as a year. */
const TIME_STEPS = [
  [0.001, 0.01, 0.1, 1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600],
  [1, 2, 7, 30, 60, 90].map((days) => days * DAY),
  WHOLE_STEPS.slice(0, 12).map((years) => years * 365 * DAY),
].flat();

let teardown = [];

function destroyPlots() {
  teardown.forEach((destroy) => destroy());
  teardown = [];
}

/** A chart that follows its box's width. */
function plot(label, options, data) {
  const box = el("div.plot", { role: "img", "aria-label": label });
  const width = document.getElementById("view").clientWidth;
  const chart = new uPlot({ width, legend: { show: false }, ...options }, data, box);
  const observer = new ResizeObserver(() => {
    if (box.clientWidth) chart.setSize({ width: box.clientWidth, height: options.height });
  });
  box.style.height = options.height + "px";
  observer.observe(box);
  teardown.push(() => {
    observer.disconnect();
    chart.destroy();
  });
  return { box, chart };
}

function line(options) {
  return { points: { show: false }, ...options };
}

function axis(options) {
  return {
    font: AXIS_FONT,
    stroke: "#52606d",
    grid: GRID,
    ticks: { show: false },
    gap: 6,
    ...options,
  };
}

/** Replaces uPlot's ticks, whose loop never ends if adding a step is lost in rounding. */
function multiples(step, low, high) {
  const first = Math.ceil(low / step);
  const length = Math.floor((high - low) / step) + 1;
  return Array.from({ length }, (_, i) => (first + i) * step + 0).filter((tick) => tick <= high);
}

function evenTicks(_, __, low, high, step) {
  return multiples(step, low, high);
}

function wholeAxis(options) {
  const values = (_, ticks) => ticks.map((tick) => fixed(tick));
  return axis({ size: 26, space: 70, incrs: WHOLE_STEPS, splits: evenTicks, values, ...options });
}

function tickText(value) {
  const size = Math.abs(value);
  return size >= 1e6 && size < 1e15
    ? formatted(value, { notation: "compact", maximumSignificantDigits: 10 })
    : significant(value, 10);
}

function numberAxis(options) {
  return axis({
    size: AXIS_WIDTH,
    space: 28,
    splits: evenTicks,
    values: (_, ticks) => ticks.map(tickText),
    ...options,
  });
}

/** Room above and below the data, also when it is constant. */
function paddedRange(_, low, high) {
  if (low == null) return [0, 1];
  const pad = 0.08 * (Math.max(high - low, LEAST_SPAN * Math.abs(high)) || 1);
  return [low - pad, high + pad];
}

function paddedLogRange(_, low, high) {
  if (low == null) return [1, 10];
  const pad = Math.exp(0.08 * Math.max(Math.log(high) - Math.log(low), LEAST_SPAN));
  return [low / pad, high * pad];
}

/** Round numbers for a logarithmic axis: evenly spaced within a decade, else by powers of ten. */
function logTicks(_, __, low, high) {
  const decades = Math.log10(high) - Math.log10(low);
  const ticks = [];
  if (decades < 1) {
    const rough = (high - low) / 6;
    const unit = 10 ** Math.floor(Math.log10(rough));
    const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
    ticks.push(...multiples(step, low, high));
  } else {
    const stride = Math.ceil(decades / 7);
    for (
      let power = Math.floor(Math.log10(low));
      power <= Math.min(308, Math.log10(high));
      power += stride
    ) {
      ticks.push(...(decades < 3 ? [1, 2, 5] : [1]).map((factor) => factor * 10 ** power));
    }
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

function timeTick(kind, tick, step) {
  // Steps of four digits are often years.
  if (kind === "STEP") return formatted(tick, { useGrouping: "min2" });
  const [date, clock] = new Date(Math.round(tick * 1000)).toISOString().split("T");
  if (step >= 365 * DAY) return date.slice(0, -6);
  if (step >= 28 * DAY) return date.slice(0, -3);
  if (tick % DAY === 0) return date;
  return kind === "DATE" ? "" : clock.slice(0, step >= 60 ? 5 : step >= 1 ? 8 : 12);
}

function timeAxis(kind, indent) {
  const values = (chart, ticks, _, __, step) =>
    ticks.map((tick) => {
      const text = timeTick(kind, tick, step);
      const room = chart.width - indent - chart.valToPos(tick, "x");
      return room < (text.length * LETTER_WIDTH) / 2 ? "" : text;
    });
  if (kind === "STEP") {
    const space = (_, __, ___, max) => LETTER_WIDTH * (fixed(max).length + 5);
    return wholeAxis({ space, values });
  }
  const space = (_, __, min, max) => (max - min > 400 * DAY ? 72 : 84);
  return axis({ size: 26, space, incrs: TIME_STEPS, values });
}

function utcDate(seconds) {
  return uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC");
}
