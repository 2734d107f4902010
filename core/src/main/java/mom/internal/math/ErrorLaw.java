package mom.internal.math;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The distribution of one standard error. */
public interface ErrorLaw {
  ErrorLaw NORMAL =
      new ErrorLaw() {
        private final NormalDistribution normal = NormalDistribution.of(0, 1);

        @Override
        public double density(double x) {
          return normal.density(x);
        }

        @Override
        public double below(double x) {
          return normal.cumulativeProbability(x);
        }

        @Override
        public double partialMean(double x) {
          return -density(x);
        }

        @Override
        public double mean() {
          return 0;
        }

        @Override
        public double variance() {
          return 1;
        }
      };

  double density(double x);

  /** Returns the probability of a value below {@code x}. */
  double below(double x);

  /** Returns the integral of the value times its density, up to {@code x}. */
  double partialMean(double x);

  double mean();

  double variance();
}
