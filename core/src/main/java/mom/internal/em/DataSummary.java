package mom.internal.em;

import java.io.Serializable;

/**
 * What a family must know of all a model's series before it can lay out the parameters. The result
 * must not depend on the order in which series are added or summaries merged.
 */
public interface DataSummary extends Serializable {
  void add(TrainingSeries series);

  /** Adds another summary of the same family, and returns this one. */
  DataSummary merge(DataSummary other);

  /**
   * Lays out the training.
   *
   * @throws IllegalArgumentException if there is no observation
   */
  TrainingProblem problem();
}
