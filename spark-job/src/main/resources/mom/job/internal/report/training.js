// How the model was fitted: the restarts, and how the best one converged.

const STOP_WORDS = {
  converged: "converged",
  "max-iterations": "reached the cap on iterations",
  "screened-out": "was dropped early",
  "numerical-failure": "stopped on a numerical failure",
  "impossible-start": "had an impossible start",
};

/** Log-likelihoods closer than this are the same, and are not spread over a chart. */
const RESOLUTION = 0.01;

/** A small chart with a line of text that reads the point under the cursor. */
function trainingFigure(title, caption, data, series, read) {
  const reading = note(caption);
  const { box } = plot(
    title,
    {
      height: 190,
      scales: {
        x: { time: false, range: (_, low, high) => [low - 0.5, high + 0.5] },
        y: { range: (chart, low, high) => paddedRange(chart, low - RESOLUTION, high + RESOLUTION) },
      },
      axes: [wholeAxis({ space: 50 }), numberAxis({ size: 76 })],
      series: [{}, ...series],
      cursor: { y: false, drag: { x: false } },
      hooks: {
        setCursor: [({ cursor }) => fill(reading, cursor.idx == null ? caption : read(cursor.idx))],
      },
    },
    data,
  );
  return el("figure", el("figcaption", title), box, reading);
}

function restartsFigure({ best, count }) {
  const dots = (fill) => ({
    stroke: INK,
    paths: () => null,
    points: { show: true, size: 7, width: 1.2, fill },
  });
  const scores = (dropped) =>
    best.map(([, score, , stop]) => ((stop === "screened-out") === dropped ? score : null));
  return trainingFigure(
    "Log-likelihood of each restart",
    [
      "Best first.",
      scores(true).some((score) => score != null) && " Hollow ones were dropped early.",
      best.length < count && ` Only the best ${best.length} of ${fixed(count)} are shown.`,
    ],
    [best.map((_, i) => i + 1), scores(false), scores(true)],
    [dots(INK), dots("#fff")],
    (i) => {
      const [restart, score, iterations, stop] = best[i];
      return `Restart ${restart} ${STOP_WORDS[stop]} at ${fixed(score, 2)} after ${counted(iterations, "update")}.`;
    },
  );
}

function convergenceFigure({ updates, trace, prior }) {
  const values = trace.map(Number).map((value) => (Number.isFinite(value) ? value : null));
  return trainingFigure(
    "Convergence",
    [
      `Log-likelihood${prior > 0 ? " plus log prior" : ""} after each update.`,
      values.at(-1) - values[0] < RESOLUTION && " This run started at its maximum.",
    ],
    [updates, values],
    [{ stroke: INK, width: 1.5, points: { show: values.length < 2 } }],
    (i) => `${fixed(values[i], 4)} after ${counted(updates[i], "update")}.`,
  );
}

function trainingCard({ fit, restarts }) {
  return card(
    "training",
    "How the model was fitted",
    el(
      "p",
      run.command === "evaluate" && "This is the last refit. ",
      fit.restarts > 1
        ? `${fit.restartsAtBest} of ${fixed(fit.restarts)} restarts reached the best fit, `
        : "There was one start, ",
      `which ${STOP_WORDS[fit.stop]} after ${counted(fit.updates.at(-1) ?? 0, "update")}. `,
      fit.restartsAtBest === 1 &&
        fit.restarts > 1 &&
        !run.hasPrevious &&
        "More restarts may find a better one. ",
      restarts.sizes.length > 1 &&
        `It was chosen from models with ${restarts.sizes.join(", ")} states.`,
    ),
    facts([
      ["Log-likelihood", fixed(Number(fit.logLikelihood), 2)],
      ["Observations", fixed(fit.observations)],
      ["Parameters", fixed(fit.parameters)],
      ["BIC", fixed(Number(fit.bic), 1)],
      ["Prior weight", significant(fit.prior, 3)],
    ]),
    el(
      "div.grid",
      restarts.best.length > 1 && restartsFigure(restarts),
      fit.trace.length > 0 && convergenceFigure(fit),
    ),
  );
}
