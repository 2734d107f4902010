package mom.internal.em;

import java.io.Serializable;
import java.util.Optional;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.model.Observations;
import mom.model.RegimeModel;

/**
 * An observation family, bound to one model's encoding: all that training needs to know of what is
 * observed.
 *
 * <p>Data passes through {@link #encode}, a {@link DataSummary} and a {@link TrainingProblem}. From
 * there on, EM sees only flat arrays of parameters and of sufficient statistics.
 */
public interface Family extends Serializable {
  SeriesEncoding encoding();

  /**
   * Encodes a series.
   *
   * @throws BadValueException for a value that no model of this family can have
   */
  Observations encode(SeriesData series);

  /**
   * Checks that models of this family can have such a shape.
   *
   * @throws IllegalArgumentException with the reason, if they cannot
   */
  void check(EmSettings settings);

  /** Returns the number of restarts for a user who names none. */
  default int defaultRestarts(Start start) {
    return start.defaultRestarts();
  }

  /** Returns the family of a baseline, which has no optional scale terms. */
  default Family ofBaselines() {
    return this;
  }

  /** Returns the summary of no data. */
  DataSummary newSummary(EmSettings settings, Start start);

  /** Returns an earlier model as a start under this encoding, if it can be one. */
  Optional<RegimeModel> warmStart(RegimeModel earlier);

  /** Returns an upper estimate of the numbers that one restart's E-step takes and gives. */
  double roundNumbers(EmSettings settings, long steps);
}
