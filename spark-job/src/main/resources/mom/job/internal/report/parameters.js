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

function parametersCard({ model, unit }, { p, parameters, allParameters }) {
  const row = ([name, values]) => [
    [el("bdi", name), el("small.roomy", parameterMeaning(name, unit.noun))],
    ...values.map((value) => significant(Number(value), 4)),
  ];
  return card(
    "parameters",
    "Parameters of each state",
    numberTable(
      ["Parameter", ...p.map((_, state) => stateLabel(model, state))],
      parameters.map(row),
    ),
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
