// What a state means, in plain words. StateNames.java chooses the names.

/** A transition describes a state only if it makes up this share of the state's steps. */
const LEAST_TRANSITION_SHARE = 0.1;

/** A share of fewer cases than this is not worth a comparison. */
const LEAST_CASES = 20;

function capitalized(text) {
  return text[0].toUpperCase() + text.slice(1);
}

function stateName(model, state) {
  return capitalized((model.hasRegimes && model.states[state]?.name) || `state ${state}`);
}

/** The band of a model whose states are levels of one quantity; nothing for any other model. */
function bandOf(model, state) {
  return model.bands?.find(({ first, last }) => first <= state && state <= last);
}

function regimeName(model, state) {
  const band = model.hasRegimes && bandOf(model, state);
  return band ? capitalized(band.name) : stateName(model, state);
}

/** Only changes have a volatility. */
function spreadName(model) {
  return isOfChanges(model) ? "Volatility" : "Standard deviation";
}

/** Says where p and the durations hold, if covariates move them. */
function meansText({ means = [] }) {
  const clauses = means.map(([name, mean], i) => [
    i > 0 && ", and ",
    ["“", el("bdi", name), `” at its training mean of ${significant(mean, 3)}`],
  ]);
  return means.length > 0 && ["Durations and p are given with ", clauses, ". "];
}

function forecastCovariatesText({ hasCovariates }) {
  if (!hasCovariates) return null;
  return run.hasFuture
    ? "Covariates are those of --future. Any that it lacks are drawn from the last 250 rows. "
    : "Covariates are taken as unknown, and drawn from the last 250 rows; --future can give them. ";
}

function coarseText({ coarse }) {
  return (
    coarse &&
    "A binned model's quantiles are coarse, since all states share each bin's values. For risk, fit with --observations volatility. "
  );
}

/** Such as "per day". */
function perStep({ noun }) {
  return `per ${noun}`;
}

function isLogarithmic(model) {
  return model.encoding.startsWith("log-");
}

/** Whether the model observes changes, which add up over time. */
function isOfChanges(model) {
  return ["log-return", "difference", "return"].includes(model.encoding);
}

/** A change in the encoded unit. One of a logarithm is printed as a percentage. */
function changeText(model, value, signDisplay) {
  if (!isLogarithmic(model)) return significant(value, 3, signDisplay, 3);
  const size = Math.abs(100 * value);
  const decimals = size >= 10 ? 1 : size >= 0.01 || size === 0 ? 2 : null;
  return (
    (decimals
      ? fixed(100 * value, decimals, signDisplay)
      : significant(100 * value, 2, signDisplay)) + "%"
  );
}

/** A level, with enough digits to show a difference the size of its spread. */
function levelText(value, spread) {
  const digits = 2 + Math.ceil(Math.log10(Math.abs(value) / spread));
  return significant(value, Math.max(3, Math.min(10, digits || 0)));
}

/** Whether volatility can be given for a year: the changes add up, and the calendar is clear. */
function isAnnual({ model, unit }) {
  return isOfChanges(model) && unit.perYear > 1;
}

function annualized(series, volatility) {
  return volatility * Math.sqrt(series.unit.perYear);
}

function annualText(series, volatility) {
  const annual = annualized(series, volatility);
  return isLogarithmic(series.model) && annual >= 0.01
    ? `${fixed(100 * annual, 1)}%`
    : changeText(series.model, annual);
}

/** The volatility predicted for the next step, for a year where that is possible. */
function forecastVolatility(series) {
  const volatility = series.risk?.volatility;
  return isAnnual(series) ? annualized(series, volatility) : volatility;
}

function volatilityText(series, volatility = series.risk.volatility) {
  return isAnnual(series) ? annualText(series, volatility) : changeText(series.model, volatility);
}

function volatilityPeriod(series) {
  return isAnnual(series) ? "a year" : perStep(series.unit);
}

function durationText({ share, duration }, { noun }) {
  const words = [];
  if (!Number.isNaN(share)) words.push(`It covers ${percent(share)} of the data.`);
  if (duration === Infinity) words.push("Once entered, it is never left.");
  else if (duration < 1.05) words.push(`It lasts a single ${noun}.`);
  else if (!Number.isNaN(duration))
    words.push(`It typically lasts ${significant(duration, 2)} ${noun}s.`);
  return words.join(" ");
}

function numbersText(series, state) {
  const { model, unit } = series;
  const hasLevel = Number.isFinite(state.level) && !isOfChanges(model);
  return [
    hasLevel &&
      `The ${model.counts ? "count" : "value"} averages ${levelText(state.level, state.levelDeviation)}, with a standard deviation of ${significant(state.levelDeviation, 3)}. `,
    Number.isFinite(state.volatility) &&
      !model.counts && [
        `The change ${perStep(unit)} averages ${changeText(model, state.mean, "exceptZero")}, with a volatility of ${changeText(model, state.volatility)}`,
        isAnnual(series) && ` (${annualText(series, state.volatility)} a year)`,
        ". ",
      ],
  ];
}

/** A transition is a state, two categories and a count. */
function totalCount(transitions) {
  return transitions.reduce((sum, [, , , count]) => sum + count, 0);
}

/** The transition between categories that a state makes often, and most unlike the other states. */
function transitionText({ labels, transitions, others }, state) {
  const total = (test) => totalCount(transitions.filter(test));
  const steps = total(([x]) => x === state);
  const named = labels.length - Math.min(1, others);
  const made = transitions
    .filter(([x, from, to]) => x === state && from < named && to < named)
    .map(([, from, to, count]) => {
      const here = count / total(([x, a]) => x === state && a === from);
      const chances = total(([x, a]) => x !== state && a === from);
      const times = total(([x, a, b]) => x !== state && a === from && b === to);
      const elsewhere = chances > 0 ? times / chances : 0;
      return { from, to, count, here, chances, elsewhere, weight: count * (here - elsewhere) };
    });
  const common = made.filter(({ count }) => count >= LEAST_TRANSITION_SHARE * steps);
  const [best] = (common.length > 0 ? common : made).sort((a, b) => b.weight - a.weight);
  if (!best) return null;
  const quoted = (category) => ["“", el("bdi", labels[category]), "”"];
  return [
    ["After ", quoted(best.from), ", ", quoted(best.to)],
    ` follows ${percent(best.here)} of the time (${counted(best.count, "time")})`,
    best.chances >= LEAST_CASES && `, against ${percent(best.elsewhere)} outside this state`,
    ". ",
  ];
}

function stateMeaning(series, number, detail) {
  const state = series.model.states[number];
  const categories = detail?.columns.find((column) => column.transitions);
  return [
    state && numbersText(series, state),
    categories && transitionText(categories, number),
    state && durationText(state, series.unit),
  ];
}
