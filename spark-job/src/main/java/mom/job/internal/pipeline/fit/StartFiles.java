package mom.job.internal.pipeline.fit;

import java.util.List;
import java.util.function.Function;
import mom.encoding.EncodingType;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.store.StoredModels;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;

/**
 * The files and options that say where training begins.
 *
 * @param known the periods whose states are held fixed
 * @param p restart 0's transition matrix
 */
public record StartFiles(
    @Nullable StoredRun init,
    @Nullable LabelsFile labels,
    @Nullable LabelsFile known,
    double @Nullable [][] p) {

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

  /** Returns the starts of a run that follows no other. */
  public Starts share(Engine engine) {
    return share(engine, null, false, false);
  }

  /** Returns the starts as tasks look them up. */
  public Starts share(
      Engine engine, @Nullable StoredModels previous, boolean keepsBins, boolean sameOptions) {
    return new Starts(
        init == null ? null : StoredModels.of(engine, init),
        previous,
        keepsBins,
        sameOptions,
        labels,
        known,
        p);
  }
}
