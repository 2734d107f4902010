package mom.job.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.inference.Forecast;
import mom.internal.json.Json;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Series;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Takes a series' results one row at a time, in time order, in bounded memory. Arrays that are
 * passed in are not kept, so they may be reused.
 */
public final class SeriesRecorder {
  private static final int STRIP_STEPS = 90;

  private final Series series;
  private final int length;
  private final @Nullable Timeline timeline;
  private final byte[] strip;
  private final double[] probabilities;

  /** By state: how many rows came before it was last left, and the row at which it was. */
  private final int[] leftAfter;

  private final int[] leftAtRow;
  private @Nullable SampledStates history;
  private int added;
  private int state = -1;
  private int firstRow;
  private int lastRow;
  private int stepsInState;

  /**
   * Starts a recording.
   *
   * @param length how many rows will be added; at least 1
   * @param states the most states that a row will have
   * @param points the most in a chart, or 0 for no detail
   */
  public SeriesRecorder(Series series, int length, int states, int points) {
    this.series = series;
    this.length = length;
    timeline = points == 0 ? null : new Timeline(series, length, states, points);
    strip = new byte[Math.min(length, STRIP_STEPS)];
    probabilities = new double[states];
    leftAfter = new int[states];
    leftAtRow = new int[states];
  }

  /**
   * Gives the row that is added next its predicted volatility, in the encoded unit; NaN for none.
   */
  public void addVolatility(double volatility) {
    if (timeline != null) {
      timeline.addVolatility(volatility);
    }
  }

  /** Adds a result of {@code fit} or {@code apply}; {@code row} indexes the series' times. */
  public void add(int row, double[] filtered, double[] smoothed, int viterbi) {
    updateState(row, filtered);
    if (timeline != null) {
      timeline.addSmoothed(smoothed);
      timeline.add(row, filtered, viterbi);
    }
  }

  /**
   * Adds a result of {@code evaluate}.
   *
   * @param logScores under each method; NaN where the row is not scored
   */
  public void addCausal(int row, double[] filtered, double[] logScores) {
    updateState(row, filtered);
    if (timeline != null) {
      timeline.addScores(logScores);
      timeline.add(row, filtered, state);
    }
  }

  private void updateState(int row, double[] filtered) {
    int best = Likeliest.of(filtered);
    if (added == 0) {
      firstRow = row;
    } else if (best != state) {
      leftAfter[state] = added;
      leftAtRow[state] = row;
      stepsInState = 0;
    }
    state = best;
    stepsInState++;
    System.arraycopy(filtered, 0, probabilities, 0, filtered.length);
    lastRow = row;
    long[] times = series.times();
    if (history == null) {
      history = new SampledStates(series.timeKind(), times[row], times[times.length - 1]);
    }
    history.add(times[row], best);
    int place = added++ - (length - strip.length);
    if (place >= 0) {
      strip[place] = (byte) best;
    }
  }

  /**
   * Ends the recording.
   *
   * @param model the series' model (under {@code evaluate}, the last one)
   * @param forecast from the last row, if there is one
   * @param risk from the last row, by step ahead; empty if the model predicts no numbers
   */
  public SeriesReport finish(RegimeModel model, @Nullable Forecast forecast, List<RiskStep> risk) {
    if (added != length || history == null) {
      throw new IllegalStateException(added + " rows were added, not " + length);
    }
    Latest latest =
        new Latest(
            state,
            probabilities[state],
            time(lastRow),
            stepsInState,
            spell(Band.of(model, state)),
            strip,
            history,
            StepUnit.of(series.timeKind(), series.times()),
            risk.isEmpty() ? Double.NaN : risk.get(0).volatility(),
            risk.isEmpty() ? Double.NaN : risk.get(0).quantile(1));
    String detail = null;
    if (timeline != null) {
      Map<String, Object> fields = timeline.fields();
      if (forecast != null && forecast.horizon() > 0) {
        fields.put("forecast", ForecastView.of(forecast, model, series.id()));
      }
      if (!risk.isEmpty()) {
        fields.put("risk", RiskView.of(risk));
      }
      detail = Json.write(fields);
    }
    return new SeriesReport(series.id(), model.id(), "", Set.of(), -1, latest, null, detail);
  }

  private Spell spell(Band band) {
    int before = -1;
    int earlier = 0;
    for (int x = 0; x < leftAfter.length; x++) {
      if (!band.contains(x) && leftAfter[x] > earlier) {
        before = x;
        earlier = leftAfter[x];
      }
    }
    return new Spell(
        band,
        band.probability(probabilities),
        length - earlier,
        time(before < 0 ? firstRow : leftAtRow[before]),
        before);
  }

  private String time(int row) {
    return series.timeKind().format(series.times()[row]);
  }
}
