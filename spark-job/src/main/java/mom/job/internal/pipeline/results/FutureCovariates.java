package mom.job.internal.pipeline.results;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mom.encoding.Values;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import mom.job.internal.input.FutureFile;
import mom.job.internal.input.columns.NameHint;
import mom.model.RegimeModel;

/** Matches the rows of {@code --future} with the series, their covariates and the steps ahead. */
public final class FutureCovariates {
  private static final long WEEK = 7 * TimeKind.MICROS_PER_DAY;

  private FutureCovariates() {}

  /** Refuses a file that names an id which the input does not have. */
  public static void requireKnownIds(FutureFile file, Data<Series> series) {
    Set<String> named = new HashSet<>(file.rows().keySet());
    named.remove("");
    if (named.isEmpty()) {
      return;
    }
    Set<String> found =
        new HashSet<>(
            series
                .map(one -> FutureFile.key(one.id()))
                .filter(named::contains)
                .collect("matching --future"));
    for (String id : named.stream().sorted().toList()) {
      Checks.require(
          found.contains(id),
          "--future: line %d has the id \"%s\", which the input does not have. Correct or remove it."
              .formatted(file.rowsOf(id).get(file.rowsOf(id).size() - 1).line(), id));
    }
  }

  /** Complains of the file's first column that is none of these covariates, if there is one. */
  public static Optional<String> unknownColumn(FutureFile file, Set<String> covariates) {
    List<String> known = List.copyOf(covariates);
    return file.names().stream()
        .filter(name -> placeOf(name, List.of(known)) < 0)
        .findFirst()
        .map(
            name ->
                "--future has the column \"%s\", but the models have %s; rename or remove the column"
                    .formatted(
                        name,
                        known.isEmpty()
                            ? "no covariate"
                            : "only the covariate(s) \"" + String.join("\", \"", known) + "\""));
  }

  /**
   * Returns the covariates by step, with NaN for an unknown one. A series' own rows go before those
   * for all series. A column that its model lacks is passed over, since it may serve another.
   *
   * @throws SeriesProblem if the file does not suit the series
   */
  static double[][] of(
      FutureFile file, Series series, RegimeModel model, int horizon, Consumer<String> warnings) {
    int[] places =
        file.names().stream().mapToInt(name -> placeOf(name, names(series, model))).toArray();
    List<FutureFile.Row> rows = file.rowsOf(series.id());
    if (rows.isEmpty() || horizon == 0 || Arrays.stream(places).allMatch(place -> place < 0)) {
      return new double[0][];
    }
    long[] steps =
        file.byTime()
            ? stepsOfTimes(rows, series, horizon, warnings)
            : rows.stream().mapToLong(FutureFile.Row::when).toArray();
    if (Arrays.stream(steps).allMatch(step -> step > horizon)) {
      throw new SeriesProblem(
          "its steps in --future all lie beyond --horizon %d; count them from 1 after its last row, or raise --horizon"
              .formatted(horizon));
    }
    double[][] future = new double[horizon][model.encoding().inputs().size()];
    Arrays.stream(future).forEach(step -> Arrays.fill(step, Double.NaN));
    for (int i = 0; i < steps.length; i++) {
      double[] values = rows.get(i).values();
      for (int c = 0; c < places.length && steps[i] <= horizon; c++) {
        if (places[c] >= 0 && !Double.isNaN(values[c])) {
          future[(int) steps[i] - 1][places[c]] = values[c];
        }
      }
    }
    return future;
  }

  /** Returns the names of a series' covariates: those in the input, and then those in its model. */
  public static List<List<String>> names(Series series, RegimeModel model) {
    return List.of(
        series.columns().stream().skip(model.encoding().valueColumns()).map(Values::name).toList(),
        model.encoding().inputs());
  }

  /** Returns a column's place in the first list that names it, or -1. */
  private static int placeOf(String name, List<List<String>> lists) {
    for (List<String> names : lists) {
      int place =
          names.contains(name)
              ? names.indexOf(name)
              : names.stream().map(NameHint::key).toList().indexOf(NameHint.key(name));
      if (place >= 0) {
        return place;
      }
    }
    return -1;
  }

  /** The times are the next steps, in their order. */
  private static long[] stepsOfTimes(
      List<FutureFile.Row> rows, Series series, int horizon, Consumer<String> warnings) {
    TimeKind kind = series.timeKind();
    long last = series.times()[series.length() - 1];
    long[] times = new long[rows.size()];
    for (int i = 0; i < times.length; i++) {
      FutureFile.Row row = rows.get(i);
      times[i] = row.when() + (kind == TimeKind.DATE ? row.offset() : 0);
      boolean comparable = row.isNumber() == (kind == TimeKind.STEP);
      if (!comparable || times[i] <= last) {
        throw new SeriesProblem(
            "the time on line %d of --future is not %s its last row, %s; give later times only, or a column step that counts from 1"
                .formatted(row.line(), comparable ? "after" : "written like", kind.describe(last)));
      }
    }
    long[] ahead = Arrays.stream(times).sorted().distinct().toArray();
    IntStream.range(0, Math.min(horizon, ahead.length))
        .filter(i -> skipsRows(series, i == 0 ? last : ahead[i - 1], ahead[i]))
        .findFirst()
        .ifPresent(
            i ->
                warnings.accept(
                    "--future seems to leave out times before %s, which it takes for step %d (unless those are holidays, give each a row, which may be empty)"
                        .formatted(kind.describe(ahead[i]), i + 1)));
    return Arrays.stream(times).map(time -> Arrays.binarySearch(ahead, time) + 1L).toArray();
  }

  /** Whether a step is unusually long, and not just the night or weekend of every week. */
  private static boolean skipsRows(Series series, long from, long to) {
    long[] times = series.times();
    if (times.length < 2 || to - from <= 1.5 * RiskWarnings.usualStep(times)) {
      return false;
    }
    long back = ((to - times[times.length - 1]) / WEEK + 1) * WEEK;
    return series.timeKind() == TimeKind.STEP
        || Arrays.stream(times).anyMatch(time -> time > from - back && time < to - back);
  }
}
