package mom.job.internal.pipeline.fit;

import java.util.List;
import mom.encoding.EncodingType;
import mom.job.internal.EnumNames;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Model;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The values of {@code --observations}: two kinds of model for symbols, and the continuous ones.
 */
public enum ObservationKind {
  MARKOV(null),
  INDEPENDENT(null),
  GAUSSIAN(Emission.GAUSSIAN),
  STUDENT_T(Emission.STUDENT_T),
  VOLATILITY(Emission.VOLATILITY),
  POISSON(Emission.POISSON);

  private final @Nullable Emission emission;

  ObservationKind(@Nullable Emission emission) {
    this.emission = emission;
  }

  public static ObservationKind of(RegimeModel model) {
    return model instanceof ContinuousModel continuous
        ? valueOf(continuous.emission().name())
        : ((Model) model).independent() ? INDEPENDENT : MARKOV;
  }

  public static ObservationKind orDefault(@Nullable ObservationKind kind) {
    return kind == null ? MARKOV : kind;
  }

  /** Returns null for a model of symbols. */
  public @Nullable Emission emission() {
    return emission;
  }

  /** Returns the encoding that this kind has whatever the values look like, if there is one. */
  List<EncodingType> defaultEncoding() {
    return this == POISSON ? List.of(EncodingType.LEVEL) : List.of();
  }

  int defaultStates() {
    return emission == null ? 2 : emission.defaultStates();
  }

  int defaultOrder() {
    return emission == null ? 1 : emission.defaultOrder();
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
