package mom.job.internal.pipeline.fit;

import mom.job.internal.input.LabelsFile;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Where one model's restart 0 comes from, if it is not random.
 *
 * @param exact its model in {@code --init}
 * @param earlier its model in {@code --previous}, which takes the place of any other start
 * @param known the periods whose states are held fixed, from whatever start
 */
record Initialization(
    @Nullable RegimeModel exact,
    @Nullable RegimeModel earlier,
    @Nullable LabelsFile labels,
    @Nullable LabelsFile known,
    double @Nullable [][] p) {
  /** Whether the user has said what each state number means. */
  boolean numbersStates() {
    return exact != null || labels != null || p != null;
  }
}
