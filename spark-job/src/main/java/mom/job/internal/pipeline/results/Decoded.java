package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.IntStream;
import mom.inference.Filter;
import mom.inference.Forecast;
import mom.inference.Smoother;
import mom.inference.Viterbi;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.pipeline.encode.Encoder;
import mom.job.internal.pipeline.encode.Rows;
import mom.job.internal.report.SeriesRecorder;
import mom.model.Model;
import mom.model.Sequence;

/**
 * A series with those of its results that are small enough to keep. The probabilities of each row
 * are computed again when they are written.
 *
 * @param nextStates by forecast step, as is {@code nextSymbols}
 */
record Decoded(
    Series series,
    String model,
    Viterbi viterbi,
    double[][] nextStates,
    double[][] nextSymbols,
    SeriesResult outcome)
    implements Serializable {

  /** Decodes a series, with {@code points} of detail for the report. */
  static Decoded of(Series series, Model model, ResultOptions options, int points) {
    Rows rows = new Rows(series, model);
    Sequence sequence = rows.sequence();
    Viterbi viterbi = decode(model, sequence, options.viterbi());
    SeriesRecorder recorder =
        new SeriesRecorder(series, sequence.length() - model.conditionOn(), model.states(), points);
    Iterator<Smoother.Position> hindsight =
        points > 0 ? rows.smoothed().iterator() : Collections.emptyIterator();
    Filter filter = new Filter(model);
    double logLikelihood = 0;
    String impossible = null;
    for (int t = 0; t < sequence.length(); t++) {
      double score = filter.update(sequence.symbol(t));
      logLikelihood += score;
      if (score == Double.NEGATIVE_INFINITY && impossible == null) {
        impossible = Encoder.impossible(series, model.alphabet(), model.encoding(), sequence, t);
      }
      if (t >= model.conditionOn()) {
        double[] filtered = filter.probabilities();
        recorder.add(
            rows.rowOf(t),
            filtered,
            hindsight.hasNext() ? hindsight.next().smoothed() : filtered,
            viterbi.state(t));
      }
    }
    double[] now = filter.probabilities();
    int state = Likeliest.of(now);
    Forecast forecast = filter.forecast(options.horizon());
    return new Decoded(
        series,
        model.id(),
        viterbi,
        IntStream.rangeClosed(1, options.horizon())
            .mapToObj(forecast::states)
            .toArray(double[][]::new),
        IntStream.rangeClosed(1, options.horizon())
            .mapToObj(forecast::symbols)
            .toArray(double[][]::new),
        new SeriesResult(
            rows.observations(),
            logLikelihood,
            state,
            now[state],
            viterbi.logProbability(),
            viterbi.x0().isPresent() ? viterbi.x0().getAsInt() : null,
            viterbi
                .y0()
                .map(history -> String.join(" ", history.names(model.alphabet())))
                .orElse(null),
            Encoder.outgrown(series, model.encoding()).orElse(null),
            impossible,
            recorder.finish(model, forecast)));
  }

  private static Viterbi decode(Model model, Sequence sequence, Viterbi.Variant variant) {
    try {
      return Viterbi.decode(model, sequence, variant);
    } catch (IllegalArgumentException tooManyOpenings) {
      throw new SeriesProblem(
          tooManyOpenings.getMessage() + "; use --viterbi joint or --condition-on");
    }
  }
}
