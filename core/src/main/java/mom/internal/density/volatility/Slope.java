package mom.internal.density.volatility;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import mom.internal.density.part.Shape;
import mom.model.ScaleTerm;
import org.jspecify.annotations.Nullable;

/**
 * A term of the logarithm of the scale, with the normal prior of its coefficient. {@link
 * MovingAverages} compute the terms.
 */
enum Slope {
  LEVERAGE(ScaleTerm.LEVERAGE, -0.25, 0.4),
  TREND(ScaleTerm.LEVERAGE, 0.05, 0.15),
  RECENT(ScaleTerm.RECENT, 0.1, 0.15),
  RANGE(ScaleTerm.RANGE, 0.4, 0.15),
  VOLUME(ScaleTerm.VOLUME, 0.15, 0.06),
  STALE(null, 0.2, 0.1);

  /** What switches it on; null if it always is. */
  private final @Nullable ScaleTerm term;

  final double priorMean;
  final double priorDeviation;

  Slope(@Nullable ScaleTerm term, double priorMean, double priorDeviation) {
    this.term = term;
    this.priorMean = priorMean;
    this.priorDeviation = priorDeviation;
  }

  static List<Slope> of(Shape shape) {
    Set<ScaleTerm> terms = Objects.requireNonNull(shape.scaleTerms());
    return Stream.of(values())
        .filter(slope -> slope.term == null || terms.contains(slope.term))
        .toList();
  }

  String parameter() {
    return "scale:" + name().toLowerCase(Locale.ROOT);
  }
}
