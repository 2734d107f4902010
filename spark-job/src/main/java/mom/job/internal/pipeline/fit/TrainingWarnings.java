package mom.job.internal.pipeline.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.job.internal.store.StoredRun;
import mom.model.FitSummary;
import mom.model.RegimeModel;
import mom.model.ScaleTerm;
import mom.model.StopReason;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/** Says where a trained model falls short of what the options asked for. */
public record TrainingWarnings(FitOptions options) {
  List<String> aboutTraining(RegimeModel model, List<Trial> trials) {
    List<String> warnings = new ArrayList<>();
    FitSummary fit = model.fit().orElseThrow();
    unfinished(model).ifPresent(warnings::add);
    if (!trials.isEmpty() && trials.size() < options.states().size()) {
      warnings.add(
          "no more than %d states were tried, because more had stopped helping"
              .formatted(trials.get(trials.size() - 1).states()));
    }
    // A vector of numbers tells one for each column. A joint symbol is still one symbol.
    int columns =
        model.encoding() instanceof ContinuousEncoding encoding ? encoding.valueColumns() : 1;
    if (fit.observations() * columns < fit.parameters()) {
      warnings.add(
          "its model has %d parameters but only %d observation(s)"
              .formatted(fit.parameters(), fit.observations()));
    }
    return warnings;
  }

  /**
   * Names the scale terms that were asked for in vain, and those that have come or gone since the
   * previous run.
   */
  List<String> aboutScaleTerms(RegimeModel model, @Nullable RegimeModel before) {
    Set<ScaleTerm> now = StoredRun.scaleTermsOf(model);
    Set<ScaleTerm> then =
        before == null || !(before.hasOrderedStates() && model.hasOrderedStates())
            ? now
            : StoredRun.scaleTermsOf(before);
    return Stream.of(
            lacking(
                "its input does not allow the scale terms %s: each needs one column of changes, range also a high and a low, and volume a volume",
                Objects.requireNonNullElse(options.scaleTerms(), now), now),
            lacking("its model has gained the scale terms %s", now, then),
            lacking("its model has lost the scale terms %s", then, now))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> lacking(String message, Set<ScaleTerm> terms, Set<ScaleTerm> in) {
    String names =
        terms.stream()
            .filter(term -> !in.contains(term))
            .sorted()
            .map(ScaleTerm::toString)
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? Optional.empty() : Optional.of(message.formatted(names));
  }

  /**
   * Says so if training ended before it converged, unless a fixed number of updates was asked for.
   */
  public Optional<String> unfinished(RegimeModel model) {
    StopReason stop = model.fit().orElseThrow().stop();
    if (stop == StopReason.NUMERICAL_FAILURE) {
      return Optional.of(
          "training ended on a numerical failure, and kept the last sound parameters");
    }
    return stop == StopReason.MAX_ITERATIONS
            && options.tolerance() > 0
            && options.maxIterations() > 0
        ? Optional.of("training stopped at --max-iterations before it converged")
        : Optional.empty();
  }
}
