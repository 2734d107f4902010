// Reads the JSON blocks. Overview.java, Timeline.java and ModelView.java write them.

const ID_ORDER = new Intl.Collator("en", { numeric: true });
const DAY = 86400;
const STALE_DAYS = 7;

function readBlock(name) {
  const element = document.getElementById(name);
  return element && JSON.parse(element.textContent);
}

/** NaN and the infinities arrive as strings. */
function readScores([observations, means, errors, backTests, unchanged], methods) {
  const [mom, ...others] = means.map(Number);
  const baselines = methods.slice(1).map((method, i) => ({
    method,
    mean: others[i],
    lead: mom - others[i],
    error: Number(errors[i + 1]),
  }));
  return { observations, mom, baselines, backTests, unchanged };
}

function readModel([id, encoding, hasRegimes, order, states, warnings, traits], number) {
  const readState = ([name, volatile, numbers]) => {
    const [share, duration, mean, volatility, level, levelDeviation] = numbers.map(Number);
    return { name, volatile, share, duration, mean, volatility, level, levelDeviation };
  };
  const model = { id, number, encoding, hasRegimes, order, warnings, ...traits };
  model.bands &&= model.bands.map(([name, first, last]) => ({ name, first, last }));
  return { ...model, states: states.map(readState) };
}

/** The value that all items have, or else null. */
function commonValue(items, value) {
  const values = new Set(items.map(value));
  return values.size === 1 ? [...values][0] : null;
}

/** Returns the run's last time, and marks the series whose feeds seem to have stopped. */
function readEnds(results) {
  for (const series of results) {
    series.end = isStep(series.time) ? Number(series.time) : Date.parse(series.time) / 1000;
  }
  const dated = results.filter((series) => !isStep(series.time));
  const last = (dated.length ? dated : results).reduce((a, b) => (a?.end >= b.end ? a : b), null);
  for (const series of dated) series.stale = last.end - series.end >= STALE_DAYS * DAY;
  return last?.time;
}

/** Without regimes, the page says so in place of the model's warnings about its states. */
function messageOf({ message = "", model }) {
  if (model.hasRegimes) return message;
  return message
    .split("; ")
    .filter((part) => !model.warnings.some((text) => part.startsWith(text)))
    .join("; ");
}

function readRun() {
  const all = readBlock("run");
  const models = all.models.map(readModel);
  const unknownModel = readModel(["", "category", true, [], [], []], -1);
  all.scores &&= readScores(all.scores, all.methods);
  all.series.forEach((series, number) => {
    series.number = number;
    series.failed = series.state == null;
    series.changed ??= false;
    series.model = models[series.model] ?? unknownModel;
    series.message = messageOf(series);
    series.flags ??= [];
    series.scores &&= readScores(series.scores, all.methods);
    series.unit = { noun: series.unit?.[0] ?? "step", perYear: Number(series.unit?.[1]) };
    series.risk &&= { volatility: Number(series.risk[0]), quantile: Number(series.risk[1]) };
    // A switch between two states of one name is no news.
    const name = (state) => series.model.states[state]?.name ?? state;
    series.recent = series.before != null && name(series.before) !== name(series.state);
    series.volatile = series.model.states[series.state]?.volatile ?? false;
  });
  const results = all.series.filter((series) => !series.failed);
  all.time = readEnds(results);
  all.noun = commonValue(results, (series) => series.unit.noun) ?? "step";

  const rank = (series) =>
    [series.changed, series.failed, series.flags.length > 0, true].indexOf(true);
  all.series.sort((a, b) => rank(a) - rank(b) || ID_ORDER.compare(a.id, b.id));
  all.detailed = document.querySelectorAll("script[id^=series-]").length;
  return all;
}

function unpackBytes(text) {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

/** A missing number becomes null, which the charts draw as a gap. */
function unpackDoubles(text) {
  const view = new DataView(unpackBytes(text).buffer);
  return Array.from({ length: view.byteLength / 8 }, (_, i) => {
    const value = view.getFloat64(8 * i, true);
    return Number.isNaN(value) ? null : value;
  });
}

function runningTotal(values) {
  let total = 0;
  return values.map((value) => (total += value));
}

/** Step numbers, or seconds since 1970. */
function unpackTimes(kind, text) {
  return unpackDoubles(text).map((time) => (kind === "STEP" ? time : time / 1e6));
}

function readDetail(series) {
  const detail = readBlock(`series-${series.number}`);
  if (!detail) return null;
  const times = (text) => unpackTimes(detail.timeKind, text);
  detail.thinned = detail.firstTimes != null;
  detail.times = times(detail.times);
  detail.firstTimes = detail.thinned ? times(detail.firstTimes) : detail.times;
  // A point is drawn over the time since the point before it.
  const gap = detail.times.length > 1 ? detail.firstTimes[1] - detail.times[0] : 1;
  detail.start = detail.firstTimes[0] - gap;
  for (const name of ["regimes", "filtered", "smoothed"])
    detail[name] &&= detail[name].map(unpackBytes);
  detail.volatilities &&= unpackDoubles(detail.volatilities);
  detail.leads &&= detail.leads.map(unpackDoubles).map(runningTotal);
  for (const column of detail.columns) {
    for (const name of ["last", "low", "high"]) column[name] &&= unpackDoubles(column[name]);
    column.lanes &&= column.lanes.map(unpackBytes);
    if (column.others) column.labels.push(`(${counted(column.others, "other")})`);
  }
  return detail;
}

const run = readRun();
