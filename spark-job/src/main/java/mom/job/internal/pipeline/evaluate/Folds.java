package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import mom.evaluation.Baseline;
import mom.evaluation.Fold;
import mom.evaluation.Schedule;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Messages;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.TrainingWarnings;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** What the refits of one model have given so far. */
final class Folds implements Serializable {
  private static final long serialVersionUID = 1;

  /** One period, and how many rows before its own an observation needs. */
  record Window(Schedule.Period period, int firstRow) implements Serializable {
    /** Returns the rows of a series that this period's fit may see, if there are any. */
    List<Series> known(Series series) {
      Series slice =
          series.slice(period.start(series.times(), firstRow), period.trainingEnd(series.times()));
      return slice.length() > 0 ? List.of(slice) : List.of();
    }
  }

  final List<Fold> all = new ArrayList<>();
  @Nullable DescribedModel last;
  boolean converged = true;

  /** Why the refits could not be completed, if they could not. */
  @Nullable String failure;

  /** By series id, then by the text without its numbers, so that each kind is said once. */
  private final Map<String, Map<String, String>> warnings = new HashMap<>();

  /** Keeps what a refit gave. */
  void add(
      Window window,
      Pool.Outcome<DescribedModel> refit,
      FitOptions options,
      List<BaselineKind> baselines) {
    DescribedModel fitted = refit.value();
    if (fitted == null) {
      failure = new TreeMap<>(refit.notes()).firstEntry().getValue().text();
      return;
    }
    last = fitted;
    Map<String, RegimeModel> variants = Objects.requireNonNull(fitted.training()).baselines();
    converged &=
        Stream.concat(Stream.of(fitted.model()), variants.values().stream())
            .allMatch(model -> new TrainingWarnings(options).unfinished(model).isEmpty());
    all.add(
        new Fold(
            window.period(),
            fitted.model().withFit(null),
            baselines.stream().map(kind -> baseline(kind, variants)).toList()));
    for (String series : refit.notes().keySet()) {
      for (String warning : Maps.at(refit.notes(), series).warnings()) {
        if (!fitted.warnings().contains(warning)) {
          warn(warnings.computeIfAbsent(series, unused -> new LinkedHashMap<>()), warning);
        }
      }
    }
  }

  private static Baseline baseline(BaselineKind kind, Map<String, RegimeModel> variants) {
    return kind.ofEachSeries()
        .orElseGet(
            () -> Baseline.of(kind.toString(), Maps.at(variants, kind.toString()).withFit(null)));
  }

  private static void warn(Map<String, String> byKind, String warning) {
    byKind.put(Messages.kindOf(warning), warning);
  }

  /**
   * Returns the warnings of any refit, and what the last one says of its states.
   *
   * @param ofAllRows take the place of the same kind of warning about a refit's rows
   */
  List<String> warningsOf(String series, List<String> ofAllRows) {
    Map<String, String> byKind = new LinkedHashMap<>(warnings.getOrDefault(series, Map.of()));
    ofAllRows.forEach(warning -> warn(byKind, warning));
    return Stream.concat(
            byKind.values().stream(), last == null ? Stream.empty() : last.warnings().stream())
        .toList();
  }
}
