// Numbers and times as the page prints them, whatever the reader's locale and time zone.

const NONE = "–";
const formats = new Map();

function formatted(value, options) {
  if (Number.isNaN(value) || value == null) return NONE;
  const key = JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat("en-US", options));
  return formats.get(key).format(value).replaceAll("-", "−");
}

function fixed(value, decimals = 0, signDisplay = "auto") {
  return formatted(value, {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay,
  });
}

function significant(value, digits, signDisplay = "auto", leastDigits = 1) {
  const size = Math.abs(value);
  const notation = size >= 1e15 || (size > 0 && size < 1e-7) ? "scientific" : "standard";
  return formatted(value, {
    minimumSignificantDigits: leastDigits,
    maximumSignificantDigits: digits,
    notation,
    signDisplay,
  });
}

/** Rounding never turns the unlikely into the impossible, or the likely into the certain. */
function percent(probability, decimals = 0) {
  if (Number.isNaN(probability)) return NONE;
  const least = 10 ** -decimals;
  const value = 100 * probability;
  if (value > 0 && value < least / 2) return `<${fixed(least, decimals)}%`;
  if (value < 100 && value >= 100 - least / 2) return `>${fixed(100 - least, decimals)}%`;
  return fixed(value, decimals) + "%";
}

/** An inferred state's probability, whose last digits may have been rounded away. */
function confidence(probability) {
  return percent(Math.max(0.001, Math.min(0.999, probability)));
}

function counted(count, noun, plural = noun + "s") {
  return `${fixed(count)} ${count === 1 ? noun : plural}`;
}

/** A time as the tables print it, in a sentence. */
function timeText(time) {
  return isStep(time) ? `step ${time}` : time;
}

function isStep(time) {
  return /^-?\d+$/.test(time);
}

/** A chart's x: a step number, or seconds since 1970. */
function chartTime(kind, x) {
  if (kind === "STEP") return `step ${x}`;
  const text = new Date(Math.round(x * 1000)).toISOString();
  return kind === "DATE" ? text.split("T")[0] : text.replace(".000", "");
}
