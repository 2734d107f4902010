package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mom.encoding.EncodingType;
import mom.internal.math.Hashes;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.store.ModelDigest;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;

/**
 * The files and options that say where training begins.
 *
 * @param p restart 0's transition matrix
 */
public record StartFiles(
    @Nullable StoredRun init,
    @Nullable LabelsFile labels,
    double @Nullable [][] p,
    @Nullable StoredRun previous,
    boolean rebin) {

  public StartFiles after(StoredRun earlier, boolean learnBinsAgain) {
    return new StartFiles(init, labels, p, earlier, learnBinsAgain);
  }

  /**
   * Returns what the value columns must hold: as the options say, or else as the start has them.
   *
   * @param underModels gives what they must hold under stored models
   */
  public List<InputOptions.ValueKind> valueKinds(
      FitOptions options, Function<StoredRun, List<InputOptions.ValueKind>> underModels) {
    List<EncodingType> types = options.encode().types();
    List<InputOptions.ValueKind> stored = init == null ? List.of() : underModels.apply(init);
    return types.isEmpty() ? stored : StoredRun.kindsOf(types);
  }

  /** Finds each model's given start; the series must have their models. */
  public Initialization initialization(SeriesSet dataset, boolean keepsBins) {
    if (labels != null) {
      labels.requireKnown(
          dataset.statuses().stream().map(SeriesStatus::id).collect(Collectors.toSet()));
    }
    Initialization initialization =
        new Initialization(
            Map.of(), previous == null ? Map.of() : previous.models(), keepsBins, labels, p);
    return init == null ? initialization : initialization.withInit(init, dataset);
  }

  /** Tells whether the files have changed since an interrupted run. */
  public long digest(SeriesSet dataset) {
    LabelsFile periods = labels;
    Map<String, Integer> labelled =
        periods == null
            ? Map.of()
            : dataset.visit(
                "applying the labels",
                dataset.eachModel((model, statuses) -> periods),
                (series, model, file) -> Arrays.hashCode(file.states(series)));
    return Stream.of(init, previous)
        .filter(Objects::nonNull)
        .flatMap(stored -> stored.models().values().stream())
        .mapToLong(ModelDigest::of)
        .reduce(labelled.hashCode(), Hashes::mix);
  }
}
