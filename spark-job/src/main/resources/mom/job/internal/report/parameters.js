// The parameters of a continuous model, by state.

function parameterHeading(model, [name, to, meaning]) {
  return [el("bdi", name), to >= 0 && [" → ", stateMark(model, to)], el("small.roomy", meaning)];
}

function estimates([, , , values]) {
  return values.map((value) => significant(Number(value), 4));
}

/** The longer of the two lists, of states and of parameters, runs down the page. */
function byStateTable(model, parameters) {
  const names = parameters.map((parameter) => parameterHeading(model, parameter));
  const cells = parameters.map(estimates);
  const states = cells[0].map((_, state) => stateLabel(model, state));
  return states.length > Math.max(MOST_STATES_IN_WORDS, names.length)
    ? numberTable(
        ["State", ...names],
        transposed(cells).map((row, x) => [states[x], ...row]),
      )
    : numberTable(
        ["Parameter", ...states],
        cells.map((row, i) => [names[i], ...row]),
      );
}

/** What all states have in common is given once. */
function parametersTables(model, parameters) {
  const shared = parameters.filter(([, , , values]) => new Set(values).size === 1);
  const own = parameters.filter((parameter) => !shared.includes(parameter));
  return el(
    "div.grid",
    own.length > 0 && byStateTable(model, own),
    shared.length > 0 &&
      numberTable(
        ["Parameter", "All states"],
        shared.map((parameter) => [parameterHeading(model, parameter), estimates(parameter)[0]]),
      ),
  );
}

function parametersCard(series, modelDetail) {
  const { model } = series;
  const { parameters, allParameters } = modelDetail;
  return card(
    "parameters",
    "Parameters of each state",
    parametersTables(model, parameters),
    note(
      !model.counts &&
        `Estimates are in the encoded unit (${model.encoding}${isLogarithmic(model) ? ", not per cent" : ""}). `,
      parameters.length < allParameters && [
        el("b", "Left out: "),
        `this shows ${portion(parameters.length, allParameters, "first", "parameters")}. `,
      ],
      "The parameters table lists them all, with standard errors under --standard-errors.",
    ),
  );
}
