// The parameters of a continuous model, by state.

function parameterMeaning(name, noun) {
  const lag = /^ar(\d+)$/.exec(name);
  if (lag) return `weight of the value ${counted(Number(lag[1]), noun)} before`;
  if (name.startsWith("covariate")) return "weight of that column";
  return {
    intercept: "constant part of the mean",
    scale: "size of the random error",
    nu: "degrees of freedom: the fewer, the heavier the tails",
  }[name];
}

/** The longer of the two lists, of states and of parameters, runs down the page. */
function parametersTable({ model, unit }, { p, parameters }) {
  const states = p.map((_, state) => stateLabel(model, state));
  const names = parameters.map(([name]) => [
    el("bdi", name),
    el("small.roomy", parameterMeaning(name, unit.noun)),
  ]);
  const cells = parameters.map(([, values]) =>
    values.map((value) => significant(Number(value), 4)),
  );
  return states.length > names.length
    ? numberTable(
        ["State", ...names],
        transposed(cells).map((row, x) => [states[x], ...row]),
      )
    : numberTable(
        ["Parameter", ...states],
        cells.map((row, i) => [names[i], ...row]),
      );
}

function parametersCard(series, modelDetail) {
  const { model } = series;
  const { parameters, allParameters } = modelDetail;
  return card(
    "parameters",
    "Parameters of each state",
    parametersTable(series, modelDetail),
    note(
      `Estimates are in the encoded unit (${model.encoding}${isLogarithmic(model) ? ", not per cent" : ""}). `,
      parameters.length < allParameters && [
        el("b", "Left out: "),
        `this shows ${portion(parameters.length, allParameters, "first", "parameters")}. `,
      ],
      "The parameters table lists them all, with standard errors under --standard-errors.",
    ),
  );
}
