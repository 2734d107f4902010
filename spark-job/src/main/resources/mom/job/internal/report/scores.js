// The model against its baselines, for evaluate.

const METHOD_WORDS = {
  hmm: "hidden states, no memory of observations",
  chain: "memory of observations, no hidden states",
  iid: "one fixed distribution",
  garch: "GARCH(1,1): volatility follows recent changes",
  gjr: "GJR-GARCH(1,1): as garch, but falls count more, and the tails may differ",
  "range-gjr": "as gjr, with the last high and low too",
  ewma: "volatility is a moving average of squared changes",
  ar: "an autoregression, no hidden states",
};

/** A lead within this many standard errors of 0 may be chance. */
const INTERVAL = 2;

/** A back-test fails below this p-value, as in ScoreText.java. */
const SIGNIFICANT = 0.01;

/** 1 where mom is clearly ahead, -1 where it is clearly behind, and otherwise 0. */
function clearSign({ lead, error }) {
  return Math.abs(lead) > INTERVAL * error || Math.abs(lead) === Infinity ? Math.sign(lead) : 0;
}

function leadText(baseline) {
  const [kind, mark] = [
    ["behind", "▼"],
    ["level", ""],
    ["ahead", "▲"],
  ][clearSign(baseline) + 1];
  return el(`span.lead.${kind}`, fixed(baseline.lead, 4, "exceptZero"), el("small", mark));
}

function verdict(scores) {
  const clauses = [
    [1, "beats"],
    [0, "is not clearly different from"],
    [-1, "loses to"],
  ].flatMap(([sign, verb]) => {
    const names = scores.baselines
      .filter((baseline) => clearSign(baseline) === sign)
      .map(({ method }) => method);
    return names.length > 0 ? `${verb} ${new Intl.ListFormat("en").format(names)}` : [];
  });
  return clauses.length > 0 ? `mom ${clauses.join("; it ")}.` : "No baseline was asked for.";
}

/** What a lead in log score does not show. */
function reservations({ backTests }) {
  const failed = backTests.some(([, , tests]) => tests.some((p) => Number(p) < SIGNIFICANT));
  return [
    failed && " Its value at risk failed the back-test below.",
    run.covariates.length > 0 && [
      " It saw each row's ",
      commas(run.covariates.map((name) => el("bdi", name))),
      ", which favours it over baselines that take no covariates, such as garch.",
    ],
  ];
}

/** The lead and its interval on a scale shared by all baselines, with a line at no lead. */
function intervalBars(baselines) {
  const reach = ({ error }) => (Number.isFinite(error) ? INTERVAL * error : 0);
  const ends = baselines
    .flatMap((baseline) => [baseline.lead - reach(baseline), baseline.lead + reach(baseline)])
    .filter(Number.isFinite);
  const [low, high] = paddedRange(null, Math.min(0, ...ends), Math.max(0, ...ends));
  const at = (value) => (100 * (value - low)) / (high - low);
  return baselines.map((baseline) =>
    el(
      "div.interval",
      el("span.zero", { style: `left:${at(0)}%` }),
      Number.isFinite(baseline.lead) && [
        el("span.whisker", {
          style: `left:${at(baseline.lead - reach(baseline))}%;right:${100 - at(baseline.lead + reach(baseline))}%`,
        }),
        el("span.dot", { style: `left:${at(baseline.lead)}%` }),
      ],
    ),
  );
}

function backTestCard({ backTests }) {
  return (
    backTests.length > 0 &&
    card(
      "back-tests",
      "How often values fell beyond the predicted quantiles",
      numberTable(
        ["Quantile", ...run.methods, "Kupiec", "Christoffersen"],
        backTests.map(([level, hits, tests]) => [
          `${significant(100 * level, 6)}%`,
          ...hits.map((share) => percent(Number(share), 2)),
          ...tests.map((p) => fixed(Number(p), 3)),
        ]),
      ),
      note(
        "A right 1% or 99% quantile is passed 1% of the time. A larger share means that the method understated the risk. ",
        `The last two columns are p-values for mom: of the number of such values, and of their coming in clusters. Below ${SIGNIFICANT}, the back-test fails.`,
      ),
    )
  );
}

function scoresCard(scores) {
  const bars = intervalBars(scores.baselines);
  const method = (name, words) => el("th", { scope: "row" }, name, el("small", words));
  return card(
    "scores",
    "The model against its baselines",
    el("p.verdict", verdict(scores), reservations(scores)),
    el(
      "table.list",
      el(
        "thead",
        el(
          "tr",
          el("th", "Method"),
          el("th.number", `Mean log ${run.densities ? "density" : "probability"}`),
          el("th.number", "mom's lead"),
          el("th.number", "Standard error"),
          el("th.roomy", `Lead ± ${INTERVAL} standard errors, against 0`),
        ),
      ),
      el(
        "tbody",
        el(
          "tr",
          method(
            "mom",
            run.densities ? "the fitted model" : "hidden states and memory of observations",
          ),
          el("td.number", fixed(scores.mom, 4)),
          el("td", { colspan: 2 }),
          el("td.roomy"),
        ),
        scores.baselines.map((baseline, i) =>
          el(
            "tr",
            method(baseline.method, METHOD_WORDS[baseline.method]),
            el("td.number", fixed(baseline.mean, 4)),
            el("td.number", leadText(baseline)),
            el("td.number", fixed(baseline.error, 4)),
            el("td.roomy", bars[i]),
          ),
        ),
      ),
    ),
    note(
      `Each of ${counted(scores.observations, "observation")} was forecast from earlier data only. `,
      scores.unchanged > 0 &&
        `The scores leave out ${counted(scores.unchanged, "row")} with an unchanged price. `,
      `The log score is the logarithm of the ${run.densities ? "density" : "probability"} given to what then happened: higher is better. `,
      `▲ and ▼ mark leads more than ${INTERVAL} standard errors from 0.`,
    ),
  );
}
