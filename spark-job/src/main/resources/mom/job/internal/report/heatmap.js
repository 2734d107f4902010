// Probabilities as shaded tables: p, q and the forecast.

const MAX_NUMBERED_COLUMNS = 10;

/** One hue from pale to dark, so that order survives any colour blindness. */
function heatStyle(strength) {
  const lightness = 98 - 72 * strength;
  return `background:hsl(258 38% ${lightness}%);color:${lightness < 56 ? "#fff" : "#000"}`;
}

/**
 * Rows and columns are labels, as text or as state numbers. Cells too small for their numbers give
 * them under the pointer.
 */
function heatmap({
  model,
  title,
  rows,
  columns,
  cells,
  corner,
  top = 1,
  decimals = 0,
  isUnused = () => false,
}) {
  const dense = columns.length > MAX_NUMBERED_COLUMNS;
  const text = (label) => (typeof label === "number" ? `state ${label}` : label);
  const head = (label, scope) =>
    el(
      "th",
      { scope, title: text(label) },
      typeof label === "number" && !dense ? stateMark(model, label) : el("bdi", label),
    );
  const reading = el(
    "p.note.cell-reading",
    dense && `Darkest: ${percent(top)}. Point at a cell to read it.`,
  );
  const cell = (value, r, c) => {
    const words = `${text(rows[r])} → ${text(columns[c])}: ${percent(value, 1)}`;
    const onpointerenter = dense ? () => fill(reading, words) : null;
    const style = heatStyle(top > 0 ? value / top : 0);
    return el("td", { style, title: words, onpointerenter }, !dense && percent(value, decimals));
  };
  const longest = Math.max(...rows.map((label) => text(label).length));
  const labelWidth =
    longest > 8 ? `width:${Math.min(dense ? 35 : 48, Math.max(24, 1.6 * longest))}%` : null;
  return el(
    "figure",
    el("figcaption", title),
    el(
      dense ? "table.heat.dense" : "table.heat",
      el(
        "thead",
        el(
          "tr",
          el("td.corner", { style: labelWidth }, corner),
          columns.map((label) => head(label, "col")),
        ),
      ),
      el(
        "tbody",
        cells.map((row, r) =>
          el(
            isUnused(r) ? "tr.unused" : "tr",
            head(rows[r], "row"),
            row.map((value, c) => cell(value, r, c)),
          ),
        ),
      ),
    ),
    dense && reading,
  );
}

/** The probability that gets the darkest colour. It leaves room, so that an even table is not dark. */
function darkest(cells) {
  return Math.min(1, 2 * cells.flat(2).reduce((most, value) => Math.max(most, value), 0));
}

function portion(shown, all, which, things) {
  return shown < all
    ? `the ${which} ${shown} of ${significant(all, 15)} ${things}`
    : `all ${things}`;
}

function transposed(cells) {
  return cells[0].map((_, c) => cells.map((row) => row[c]));
}

function transitionMap(model, { p }) {
  const states = [...p.keys()];
  return heatmap({
    model,
    title: "Chance of the next state (p)",
    corner: "from\u00a0↓ to\u00a0→",
    rows: states,
    columns: states,
    cells: p,
    decimals: states.length <= 5 ? 1 : 0,
  });
}

/** Tells whether a history comes before under 1% of a state's steps, where the counts show that. */
function unusedHistories(q, detail) {
  const [{ labels, transitions }, ...more] = detail?.columns ?? [{}];
  if (!transitions || more.length > 0 || q.order !== 1) return () => false;
  return (state, row) => {
    const category = labels.indexOf(q.histories[row][0]);
    const own = transitions.filter(([x]) => x === state);
    const after = own.filter(([, from]) => from === category);
    return category >= 0 && totalCount(after) <= 0.01 * totalCount(own);
  };
}

function symbolsCard(model, q, detail) {
  const isUnused = unusedHistories(q, detail);
  const common = { model, columns: q.symbols, top: darkest(q.cells) };
  const maps = q.histories
    ? q.cells.map((cells, state) =>
        heatmap({
          ...common,
          title: stateLabel(model, state),
          isUnused: (row) => isUnused(state, row),
          corner: "after\u00a0↓ next\u00a0→",
          rows: q.histories.map((history) => history.join(" → ")),
          cells,
        }),
      )
    : heatmap({ ...common, title: "By state", rows: [...q.cells.keys()], cells: q.cells.flat() });
  const possible = q.alphabet ** q.order;
  return card(
    "symbols",
    "What comes next in each state (q)",
    note(
      q.histories
        ? `A row is the last ${q.order === 1 ? "observation" : `${q.order} observations, oldest first`}; a column is the next one. All states share one colour scale.`
        : "In this model an observation depends on the state alone, not on earlier observations.",
      q.symbols.length === q.alphabet &&
        q.cells.flat().some((row) => !row.some(Boolean)) &&
        " An empty row never came up in that state.",
      q.cells.some((rows, state) => rows.some((_, row) => isUnused(state, row))) &&
        " A faded row rarely or never occurs in that state.",
    ),
    el("div.grid", maps),
    (q.symbols.length < q.alphabet || q.histories?.length < possible) &&
      note(
        el("b", "Left out: "),
        `this shows ${portion(q.symbols.length, q.alphabet, "likeliest", "symbols")}`,
        q.histories && ` after ${portion(q.histories.length, possible, "likeliest", "histories")}`,
        ". models.jsonl has the whole model.",
      ),
  );
}

/** The forecast's probabilities: of states, if there are regimes, and of a discrete model's symbols. */
function probabilitiesCard({ forecast, columns }, { model, unit }) {
  const { horizon, states, alphabet, labels, symbols } = forecast;
  const names = el("bdi", columns.map((column) => column.name).join(" | "));
  const changes = columns.length === 1 && isOfChanges(model);
  const steps = {
    model,
    corner: `${unit.noun}s ahead`,
    columns: states.map((_, i) => `+${i + 1}`),
  };
  const maps = present([
    model.hasRegimes &&
      heatmap({ ...steps, title: "State", rows: [...states[0].keys()], cells: transposed(states) }),
    symbols &&
      heatmap({
        ...steps,
        title: [names, changes && `: change in that ${unit.noun}`],
        rows: labels,
        cells: transposed(symbols),
        top: darkest(symbols),
      }),
  ]);
  return (
    maps.length > 0 &&
    card(
      "forecast",
      "Forecast probabilities",
      el("div.grid", maps),
      model.means?.length > 0 && note(forecastCovariatesText(model)),
      (states.length < horizon || labels?.length < alphabet) &&
        note(
          el("b", "Left out: "),
          "this shows ",
          symbols && `${portion(labels.length, alphabet, "likeliest", "symbols")} at `,
          `${portion(states.length, horizon, "first", "steps")}. The forecast table has them all.`,
        ),
    )
  );
}
