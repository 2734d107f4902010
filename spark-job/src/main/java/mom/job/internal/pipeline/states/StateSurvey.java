package mom.job.internal.pipeline.states;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.inference.Smoother;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.pipeline.encode.Rows;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.report.ModelReport;
import mom.model.Model;

/** Smooths every series once to describe its model's states and to number them. */
public final class StateSurvey {
  /**
   * A model to be described.
   *
   * @param earlier by series id: the model whose state numbers are to be kept
   * @param keepsNumbers whether the numbers stay as they are
   * @param rescores whether the fit's log-likelihood is to be replaced by the filter's
   */
  public record Subject(
      Model model, Map<String, Model> earlier, boolean keepsNumbers, boolean rescores)
      implements Serializable {

    public static Subject of(Fitted fitted, Map<String, Model> earlier, boolean keepsNumbers) {
      return new Subject(fitted.model(), earlier, keepsNumbers, !fitted.chosen().exact());
    }
  }

  /** A subject with the size of its overlaps, which must be the same in all its series. */
  private record Sized(Subject subject, int states) implements Serializable {
    static Sized of(Subject subject) {
      return new Sized(
          subject,
          Stream.concat(Stream.of(subject.model()), subject.earlier().values().stream())
              .mapToInt(Model::states)
              .max()
              .orElseThrow());
    }
  }

  private record Findings(Usage usage, Contrast contrast, Overlap overlap) implements Serializable {
    static Findings empty(Sized sized) {
      int states = sized.subject().model().states();
      return new Findings(new Usage(states), new Contrast(states), new Overlap(sized.states()));
    }

    void add(Findings other) {
      usage.add(other.usage);
      contrast.add(other.contrast);
      overlap.add(other.overlap);
    }
  }

  private StateSurvey() {}

  /** Returns the descriptions by model. A series that does not suit its model fails. */
  public static SortedMap<String, Described> run(SeriesSet dataset, Map<String, Subject> subjects) {
    Map<String, Sized> sized = Maps.transform(subjects, Sized::of);
    Map<String, Findings> bySeries =
        dataset.visit("describing states", sized, (series, model, one) -> survey(series, one));
    return dataset.eachModel(
        (model, statuses) -> {
          Sized one = Maps.at(sized, model);
          Findings all = Findings.empty(one);
          statuses.forEach(status -> all.add(Maps.at(bySeries, status.id())));
          return describe(one.subject(), all);
        });
  }

  private static Findings survey(Series series, Sized sized) {
    Model model = sized.subject().model();
    Rows rows = new Rows(series, model);
    Findings findings = Findings.empty(sized);
    Contrast.Meter meter = findings.contrast().new Meter(model);
    IntToDoubleFunction change = Usage.changesOf(series, model.encoding());
    Optional<Rows> earlier =
        Optional.ofNullable(sized.subject().earlier().get(series.id()))
            .map(old -> Attempt.of(series.id(), () -> new Rows(series, old)).value());
    Iterator<Smoother.Position> then =
        earlier.map(old -> old.smoothed().iterator()).orElse(Collections.emptyIterator());
    int rowThen = earlier.map(Rows::firstScoredRow).orElse(0);
    for (Smoother.Position position : rows.smoothed()) {
      int row = rows.rowOf(position.index());
      findings.usage().add(position, change.applyAsDouble(row));
      meter.add(position.filtered());
      for (; rowThen <= row && then.hasNext(); rowThen++) {
        double[] probabilities = then.next().smoothed();
        if (rowThen == row) {
          findings.overlap().add(probabilities, position.smoothed());
        }
      }
    }
    meter.finish();
    return findings;
  }

  private static Described describe(Subject subject, Findings findings) {
    Usage usage = findings.usage();
    int count = subject.model().states();
    boolean matches = findings.overlap().rows() > 0;
    int[] order =
        subject.keepsNumbers()
            ? IntStream.range(0, count).toArray()
            : matches ? findings.overlap().order(count) : usage.canonicalOrder();
    Model model = subject.model().renumbered(order);
    if (subject.rescores()) {
      model =
          model.toBuilder()
              .fit(model.fit().orElseThrow().withLogLikelihood(usage.logLikelihood()))
              .build();
    }
    List<ModelReport.State> states = new ArrayList<>();
    for (int x = 0; x < count; x++) {
      Moments changes = usage.changes(order[x]);
      states.add(
          new ModelReport.State(
              usage.share(order[x]),
              1 / Math.max(0, 1 - model.p(x, x)),
              changes.mean(),
              changes.spread()));
    }
    return new Described(
        model,
        states,
        StateWarnings.of(usage, findings.contrast(), order),
        matches ? findings.overlap().agreement(order) : null);
  }
}
