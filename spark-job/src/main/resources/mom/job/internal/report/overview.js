// The first view: the market, what changed, what failed, then every series.

const CARD_ROWS = 8;

/** What the run found, where one sentence can say it; otherwise what it did. */
function headline() {
  const results = run.counts.series - run.counts.failed;
  if (run.market) {
    const { volatile, series } = run.market;
    return `${volatile ? fixed(volatile) : "None"} of ${fixed(series)} series ${volatile > 1 ? "are" : "is"} volatile`;
  }
  if (run.command !== "evaluate" && matching("no-regimes").length === results) {
    return `No regimes were found in ${fixed(results)} series`;
  }
  return outcomeText();
}

function outcomeText() {
  const { series, changed, failed } = run.counts;
  const all = `${fixed(series)} series`;
  if (run.hasPrevious) {
    return `${changed ? fixed(changed) : "None"} of ${all} changed regime, ${failed ? fixed(failed) : "none"} failed`;
  }
  const verb = { fit: "fitted", apply: "decoded", evaluate: "evaluated" }[run.command];
  return failed
    ? `${fixed(series - failed)} of ${all} ${verb}, ${fixed(failed)} failed`
    : `${all} ${verb}`;
}

/** The first few of a list, and the way to the rest. */
function shortList(rows, item, showAll) {
  return [
    el(
      "ul.rows",
      rows.slice(0, CARD_ROWS).map((series) => el("li", seriesLink(series), item(series))),
    ),
    rows.length > CARD_ROWS && button(`Show all ${fixed(rows.length)} in the table`, showAll),
  ];
}

function changesCard(table) {
  const filter = run.hasPrevious ? "changed" : "recent";
  const rows = sorted(matching(filter), (series) => series.p, true);
  const move = (series) => [
    el(
      "span.move",
      regimeLabel(series.model, run.hasPrevious ? series.was : series.before),
      "→",
      regimeLabel(series.model, series.state),
    ),
    el("b.odds", confidence(series.p), el("small", " likely")),
  ];
  return (
    rows.length > 0 &&
    card(
      "changes",
      run.hasPrevious ? "Changed since the previous run" : FILTERS.get("recent")[0],
      shortList(rows, move, () =>
        table.reveal({ show: filter, search: "", sort: "probability", descending: "yes" }),
      ),
    )
  );
}

function failuresCard(table) {
  const rows = matching("failed");
  const reason = (series) => el("span.message", el("bdi", series.message), badges(series).at(-1));
  return (
    rows.length > 0 &&
    card(
      "failures",
      "Failed",
      shortList(rows, reason, () => table.reveal({ show: "failed", search: "" })),
    )
  );
}

function commas(parts, total = parts.length) {
  return [
    parts.map((part, i) => [i > 0 && ", ", part]),
    total > parts.length && ` and ${fixed(total - parts.length)} more`,
  ];
}

/** What concerns the run, not one series. */
function runNotices() {
  const { vanished, warnings, counts } = run;
  return [
    vanished.length > 0 &&
      el(
        "li",
        el("b", "Vanished: "),
        commas(
          vanished.map((id) => el("bdi", id)),
          counts.vanished,
        ),
      ),
    warnings.map((warning) => el("li", el("bdi", warning))),
    counts.warnings > warnings.length &&
      el("li", `${counted(counts.warnings - warnings.length, "more warning")} left out.`),
  ];
}

function seriesNotices() {
  return ["new", "model-changed", "stale", "no-regimes", "warned"].map((filter) => {
    const rows = matching(filter);
    const links = commas(rows.slice(0, 2 * CARD_ROWS).map(seriesLink), rows.length);
    return rows.length > 0 && el("li", el("b", `${FILTERS.get(filter)[0]}: `), links);
  });
}

function noticeList(...notices) {
  return present(notices).length > 0 && el("ul.notices", notices);
}

function omissions() {
  const { series, failed } = run.counts;
  const unlisted = run.series.length < series;
  return (
    (unlisted || run.detailed < series - failed) &&
    el(
      "p.banner.omissions",
      el("b", "Left out, to keep this page quick: "),
      unlisted && `only ${fixed(run.series.length)} of ${fixed(series)} series are listed, and `,
      `there are charts for only ${fixed(run.detailed)} of the ${fixed(series - failed)} that have results, changed and flagged ones first. The run's tables hold every series.`,
    )
  );
}

function overview(query) {
  const table = new SeriesTable(query);
  table.card.append(
    note(
      "States are as known at the time (filtered). A strip shows up to the last 90 observations, the newest on the right. ",
      run.series.some(({ model }) => model.bands) &&
        "A number is the likeliest level; probabilities, times and changes are those of its named band. ",
      coarseText(run.series.find(({ model, risk }) => risk && model.coarse)?.model ?? {}),
    ),
  );
  const title = headline();
  return [
    el("h1", title),
    el(
      "p.subtitle",
      title !== outcomeText() && `${outcomeText()}. `,
      run.time && `Data through ${timeText(run.time)}.`,
    ),
    noticeList(seriesNotices(), runNotices()),
    run.market && marketCard(run.market),
    run.scores && [scoresCard(run.scores), backTestCard(run.scores)],
    el("div.grid", run.command !== "evaluate" && changesCard(table), failuresCard(table)),
    omissions(),
    table.card,
  ];
}
