// The view of one series.

const MOST_STATES_IN_WORDS = 4;

function quantileText({ model, risk }) {
  return [changeText(model, risk.quantile, "exceptZero"), model.coarse && el("small", " coarse")];
}

function currentState(series) {
  const { model, unit, risk } = series;
  const band = bandOf(model, series.state);
  const regime = [
    [`State at ${timeText(series.time)}`, regimeLabel(model, series.state)],
    [
      "Probability",
      [confidence(series.p), band && el("small", ` of levels ${band.first} to ${band.last}`)],
    ],
    [
      band ? "In this band" : "In this state",
      [counted(series.steps, unit.noun), el("small", ` since ${timeText(series.since)}`)],
    ],
    series.was != null && ["In the previous run", regimeLabel(model, series.was)],
  ];
  const forecast =
    risk && isOfChanges(model)
      ? [
          [
            "Forecast volatility",
            [volatilityText(series), el("small", ` ${volatilityPeriod(series)}`)],
          ],
          [`1% quantile, next ${unit.noun}`, quantileText(series)],
        ]
      : [];
  return facts(
    [
      ...(model.hasRegimes ? regime : [["Data through", timeText(series.time)]]),
      ...forecast,
      model.id !== series.id && ["Model", el("bdi", model.id)],
    ].filter(Boolean),
  );
}

function noRegimesBanner(model) {
  return el(
    "p.banner.finding",
    el("b", "No regimes were found. "),
    model.states.length === 1
      ? "The model has a single state, so nothing is shaded."
      : `The model's ${model.states.length} states do not predict this data clearly better than one would, so nothing is shaded.`,
  );
}

/** Many states are easier to compare in a table than in sentences. */
function statesTable(series) {
  const { model, unit } = series;
  const changes = isOfChanges(model);
  const heading = (name, hint) => [name, el("br"), el("small", hint)];
  // Levels all have one mean.
  const hasMean = !model.bands;
  const mean = (state) =>
    changes
      ? changeText(model, state.mean, "exceptZero")
      : levelText(state.level, state.levelDeviation);
  return numberTable(
    [
      "State",
      hasMean && heading("Mean", changes ? perStep(unit) : "value"),
      model.counts ? "Standard deviation" : heading("Volatility", volatilityPeriod(series)),
      heading("Share", "of data"),
      heading(model.bands ? "Its band lasts" : "Lasts", `${unit.noun}s`),
    ].filter(Boolean),
    model.states.map((state, number) =>
      present([
        stateLabel(model, number),
        hasMean && mean(state),
        model.counts
          ? significant(state.levelDeviation, 3)
          : volatilityText(series, state.volatility),
        percent(state.share),
        significant(state.duration, 2),
      ]),
    ),
  );
}

function statesCard(series, modelDetail, detail) {
  const { model } = series;
  const states = [...(modelDetail?.p ?? model.states).keys()];
  const numeric = model.states.some((state) => Number.isFinite(state.volatility));
  const meaning = (state) =>
    el("li", stateLabel(model, state), el("p", stateMeaning(series, state, detail)));
  return card(
    "states",
    "What each state means",
    el(
      "div.grid",
      numeric && (model.bands || states.length > MOST_STATES_IN_WORDS)
        ? statesTable(series)
        : el("ul.meanings", states.map(meaning)),
      modelDetail && transitionMap(model, modelDetail),
    ),
    numeric &&
      note(
        isLogarithmic(model) && "Changes are log returns. ",
        meansText(model),
        model.pauses && "Durations and p count only the rows in which the price moves. ",
        model.bands
          ? "The states are levels, in three bands: calm, moderate and volatile. A level's volatility is its own, before the latest rows or any covariate move it."
          : "Names compare this model's states with each other, and describe the past.",
      ),
    run.command === "evaluate" && note("Names and numbers are those of the last refit."),
  );
}

function seriesBody(series) {
  const { model } = series;
  const detail = readDetail(series);
  const modelDetail = readBlock(`model-${model.number}`);
  return [
    series.scores && [scoresCard(series.scores), backTestCard(series.scores)],
    detail
      ? timelineCard(detail, series)
      : card(
          "timeline",
          "Recent regimes",
          model.hasRegimes && strip(series),
          note(
            el("b", "Left out: "),
            `to stay quick, this page has charts for ${fixed(run.detailed)} series only. `,
            "The run's tables hold this one too; apply its model to it alone for a full page.",
          ),
        ),
    detail?.risk && riskCard(detail, series),
    model.hasRegimes &&
      (modelDetail || model.states.length > 0) &&
      statesCard(series, modelDetail, detail),
    modelDetail?.switching.length > 0 && switchingCard(series, modelDetail.switching),
    detail?.forecast && probabilitiesCard(detail, series),
    modelDetail?.q &&
      (model.hasRegimes || model.states.length === 1) &&
      symbolsCard(model, modelDetail.q, detail),
    modelDetail?.parameters.length > 0 && parametersCard(series, modelDetail),
    modelDetail?.fit && trainingCard(modelDetail),
  ];
}

function seriesView(series) {
  const warnings = [
    series.message,
    ...series.model.warnings.filter(
      (text) => series.model.hasRegimes && !series.message.includes(text),
    ),
  ];
  return [
    el("h1", el("bdi", series.id), badges(series)),
    !series.failed && !series.model.hasRegimes && noRegimesBanner(series.model),
    !series.failed && el("div.now", currentState(series)),
    warnings.map(
      (text) => text !== "" && el(series.failed ? "p.banner.bad" : "p.banner", el("bdi", text)),
    ),
    run.counts.series === 1 && noticeList(runNotices()),
    !series.failed && seriesBody(series),
  ];
}
