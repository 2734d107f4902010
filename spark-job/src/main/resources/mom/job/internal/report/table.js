// The table of all series. Search, filter, sort and page live in the address, and only one page is drawn.

const PAGE_ROWS = 100;

const FILTERS = new Map([
  ["all", ["All", () => true]],
  ["changed", ["Changed", (series) => series.changed]],
  ["volatile", ["Volatile", (series) => series.volatile]],
  ["recent", [`Switched in the last ${run.recentSteps} ${run.noun}s`, (series) => series.recent]],
  ["failed", ["Failed", (series) => series.failed]],
  ["new", ["New", (series) => series.flags.includes("NEW")]],
  ["model-changed", ["Model changed", (series) => series.flags.includes("MODEL_CHANGED")]],
  ["stale", [`Ended ${STALE_DAYS} or more days early`, (series) => series.stale]],
  ["no-regimes", ["No regimes found", (series) => !series.failed && !series.model.hasRegimes]],
  ["warned", ["With a warning", (series) => !series.failed && series.message !== ""]],
]);

function matching(filter) {
  return run.series.filter(FILTERS.get(filter)[1]);
}

/** How often the strip passes from one band or state into another. */
function recentSwitches({ strip: runs, model }) {
  const regimes = runs.filter((_, i) => i % 2 === 0).map((state) => bandOf(model, state) ?? state);
  return regimes.filter((regime, i) => i > 0 && regime !== regimes[i - 1]).length;
}

/** The last steps' states, as known at the time. */
function strip(series) {
  const { strip: runs, model, unit } = series;
  const parts = [];
  for (let i = 0; i < runs.length; i += 2) {
    const name = model.bands ? `Level ${runs[i]}` : stateName(model, runs[i]);
    const title = `${name} for ${counted(runs[i + 1], unit.noun)}`;
    parts.push(
      el("span", { title, style: `flex:${runs[i + 1]};background:${stateColor(model, runs[i])}` }),
    );
  }
  const label = counted(recentSwitches(series), "recent switch", "recent switches");
  return el("div.strip", { role: "img", "aria-label": label }, parts);
}

/** A column has a name in the address, a heading, a class, a sort key and a cell. */
function tableColumn(name, heading, style, key, cell) {
  return { name, heading, style, key, cell };
}

/** The same column, but empty for a series without regimes. */
function regimeColumn(name, heading, style, key, cell) {
  const guarded = (read) => (series) => (series.model.hasRegimes ? read(series) : null);
  return tableColumn(name, heading, style, guarded(key), guarded(cell));
}

function currentName({ model, state }) {
  return model.hasRegimes ? regimeName(model, state) : "No regimes";
}

/** The period stands in the heading if all series share it, and otherwise in each cell. */
function riskColumns() {
  const forecasts = run.series.filter((series) => series.risk);
  if (forecasts.length === 0) return [];
  const period = commonValue(forecasts, volatilityPeriod);
  const spread = commonValue(forecasts, (s) => spreadName(s.model)) ?? "Volatility";
  const quantile = (s) =>
    isOfChanges(s.model)
      ? changeText(s.model, s.risk.quantile, "exceptZero")
      : levelText(decodedValue(s.model, 0, s.risk.quantile), s.risk.volatility);
  return [
    tableColumn(
      "volatility",
      [spread, el("small", `forecast${period ? `, ${period}` : ""}`)],
      "number.risk-cell",
      forecastVolatility,
      (s) => s.risk && [volatilityText(s), !period && el("small", ` ${volatilityPeriod(s)}`)],
    ),
    tableColumn(
      "quantile",
      ["1% quantile", el("small", `next ${run.noun}`)],
      "number.risk-cell",
      (s) => s.risk?.quantile,
      (s) => s.risk && quantile(s),
    ),
  ];
}

function tableColumns() {
  const state = (style) =>
    tableColumn(
      "state",
      "State",
      style,
      (s) => `${currentName(s)} ${s.state}`,
      (s) =>
        s.model.hasRegimes ? regimeLabel(s.model, s.state) : el("span.quiet", currentName(s)),
    );
  const recent = (style) =>
    regimeColumn("switches", "Recent regimes", style, recentSwitches, strip);
  if (run.command === "evaluate") {
    return [
      tableColumn(
        "score",
        "Log score",
        "number.roomy",
        (s) => s.scores?.mom,
        (s) => fixed(s.scores?.mom, 4),
      ),
      ...run.methods.slice(1).map((method, b) =>
        tableColumn(
          method,
          [method, el("small", "mom's lead")],
          "number",
          (s) => s.scores?.baselines[b].lead,
          (s) => s.scores && leadText(s.scores.baselines[b]),
        ),
      ),
      state("state-cell.roomy"),
      recent("strip-cell.roomy"),
    ];
  }
  const results = run.series.filter((series) => !series.failed);
  return present([
    state("state-cell"),
    regimeColumn(
      "probability",
      "Probability",
      "number",
      (s) => s.p,
      (s) => confidence(s.p),
    ),
    regimeColumn(
      "steps",
      "Time in state",
      "number",
      (s) => s.steps,
      (s) => counted(s.steps, s.unit.noun),
    ),
    riskColumns(),
    recent("strip-cell"),
    commonValue(results, (s) => s.time) == null &&
      tableColumn(
        "time",
        "Last seen",
        "time.roomy",
        (s) => s.end,
        (s) => s.time,
      ),
  ]);
}

/** Series without a value for the key come last in both directions. */
function sorted(rows, key, descending) {
  const keyed = rows.map((series) => ({ series, value: key(series) }));
  const known = ({ value }) => value != null && !Number.isNaN(value);
  const compare = (a, b) => (typeof a === "string" ? ID_ORDER.compare(a, b) : (a > b) - (a < b));
  return keyed
    .filter(known)
    .sort((a, b) => (descending ? -1 : 1) * compare(a.value, b.value))
    .concat(keyed.filter((one) => !known(one)))
    .map(({ series }) => series);
}

function searchText(series) {
  const state = series.failed ? "failed" : currentName(series);
  return (series.searchText ??= `${series.id}\n${state}\n${series.message}`.toLowerCase());
}

class SeriesTable {
  constructor(query) {
    this.query = query;
    this.columns = tableColumns();
    this.head = el("tr");
    this.body = el("tbody");
    this.pager = el("div.controls.pager", { "aria-live": "polite" });
    this.search = el("input", {
      type: "search",
      value: query.get("search"),
      placeholder: "Search ids, states, messages",
      "aria-label": "Search",
      oninput: () => this.set({ search: this.search.value }),
    });
    this.filter = el(
      "select",
      { "aria-label": "Show", onchange: () => this.set({ show: this.filter.value }) },
      [...FILTERS].map(([value, [name]]) => {
        const count = matching(value).length;
        return (
          (count > 0 || value === this.shown()) &&
          el("option", { value }, `${name} (${fixed(count)})`)
        );
      }),
    );
    this.card = card(
      "series",
      "All series",
      el("div.controls", this.search, this.filter),
      el("div.series-table", el(`table.list.${run.command}`, el("thead", this.head), this.body)),
      this.pager,
    );
    this.draw();
  }

  shown() {
    return FILTERS.has(this.query.get("show")) ? this.query.get("show") : "all";
  }

  set(changes) {
    for (const [name, value] of Object.entries({ page: "", ...changes })) {
      if (value) this.query.set(name, value);
      else this.query.delete(name);
    }
    history.replaceState(null, "", `#${this.query}`);
    this.draw();
  }

  /** Sets the table and brings it into view. */
  reveal(changes) {
    this.set(changes);
    this.search.value = this.query.get("search") ?? "";
    this.card.scrollIntoView();
  }

  rows() {
    const sought = (this.query.get("search") ?? "").trim().toLowerCase();
    const rows = matching(this.shown()).filter((series) => searchText(series).includes(sought));
    const [sort, descending] = [this.query.get("sort"), this.query.has("descending")];
    if (sort === "id") return sorted(rows, (series) => series.id, descending);
    const column = this.columns.find(({ name }) => name === sort);
    if (column)
      return sorted(rows, (series) => (series.failed ? null : column.key(series)), descending);
    // A short id such as "T" is part of many others.
    return sorted(rows, (series) => (series.id.toLowerCase() === sought ? 0 : 1), false);
  }

  heading({ name, heading, style }) {
    const active = this.query.get("sort") === name;
    const descending = this.query.has("descending");
    const sort = () => {
      this.set({ sort: name, descending: active && !descending ? "yes" : "" });
      this.head.querySelector("[aria-sort] button").focus();
    };
    const [title, hint] = [heading].flat();
    const order = active ? (descending ? "descending" : "ascending") : null;
    return el(
      `th.${style}`,
      { scope: "col", "aria-sort": order },
      button([el("span.heading", title), hint], sort, { name }),
    );
  }

  row(series) {
    const warning =
      !series.failed &&
      series.message !== "" &&
      el("span.badge", { title: series.message }, "warning");
    return el(
      "tr",
      el("th.id-cell", { scope: "row" }, seriesLink(series), badges(series), warning),
      series.failed
        ? el("td.message", { colspan: this.columns.length }, el("bdi", series.message))
        : this.columns.map(({ heading, style, cell }) =>
            el(`td.${style}`, { "data-name": [heading].flat()[0] }, cell(series)),
          ),
    );
  }

  draw() {
    const rows = this.rows();
    const pages = Math.ceil(rows.length / PAGE_ROWS);
    const page = Math.max(1, Math.min(pages, parseInt(this.query.get("page")) || 1));
    const first = (page - 1) * PAGE_ROWS;
    const shown = rows.slice(first, first + PAGE_ROWS);
    const turn = (label, to) =>
      button(label, () => this.reveal({ page: to }), {
        disabled: to < 1 || to > pages ? "" : null,
      });
    this.filter.value = this.shown();
    fill(
      this.head,
      [{ name: "id", heading: "Series", style: "id-cell" }, ...this.columns].map((column) =>
        this.heading(column),
      ),
    );
    fill(
      this.body,
      shown.map((series) => this.row(series)),
    );
    fill(
      this.pager,
      el(
        "span",
        rows.length
          ? `${fixed(first + 1)} to ${fixed(first + shown.length)} of ${fixed(rows.length)}`
          : "No series matches.",
      ),
      pages > 1 && [turn("Previous", page - 1), turn("Next", page + 1)],
    );
  }
}
