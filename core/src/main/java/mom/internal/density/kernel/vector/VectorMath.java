package mom.internal.density.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.GaussianKernel;

/**
 * The scalar array operations, step for step, with neighbouring rows in the lanes. Not thread-safe.
 */
public final class VectorMath implements ArrayMath {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > MOST_LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /**
   * Bits are cast by naming this, because JDK 17 may fail to compile {@code reinterpretAsLongs}.
   */
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);

  static final int LANES = SPECIES.length();
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  private final double[] partialSums = new double[BLOCK / 4];

  @Override
  public GaussianKernel gaussianKernel() {
    return new GaussianLanes();
  }

  @Override
  public void exp(double[] values, int length) {
    for (int t = 0; t < length; t += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, values, t).max(LEAST_EXPONENT);
      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      LongVector bits = (LongVector) rounded.reinterpretShape(LONGS, 0);
      DoubleVector scale =
          (DoubleVector)
              bits.add(Double.MAX_EXPONENT)
                  .lanewise(VectorOperators.LSHL, 52)
                  .reinterpretShape(SPECIES, 0);
      DoubleVector power = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(power.mul(LN2_HIGH)).sub(power.mul(LN2_LOW));
      DoubleVector r2 = r.mul(r);
      DoubleVector r4 = r2.mul(r2);
      DoubleVector low = r.mul(1.0 / 6).add(1.0 / 2).add(r.mul(1.0 / 120).add(1.0 / 24).mul(r2));
      DoubleVector middle =
          r.mul(1.0 / 5040).add(1.0 / 720).add(r.mul(1.0 / 362880).add(1.0 / 40320).mul(r2));
      DoubleVector high = r.mul(1.0 / 39916800).add(1.0 / 3628800).add(r2.mul(1.0 / 479001600));
      DoubleVector series = high.mul(r4).add(middle).mul(r4).add(low).mul(r2).add(r).add(1);
      series.mul(scale).intoArray(values, t);
    }
  }

  @Override
  public void log(double[] values, double[] logs, int length) {
    for (int t = 0; t < length; t += LANES) {
      LongVector bits =
          (LongVector) DoubleVector.fromArray(SPECIES, values, t).reinterpretShape(LONGS, 0);
      LongVector power = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.LSHR, 52);
      DoubleVector mantissa =
          (DoubleVector)
              bits.sub(power.lanewise(VectorOperators.LSHL, 52)).reinterpretShape(SPECIES, 0);
      DoubleVector exponent = (DoubleVector) power.add(ROUNDER_BITS).reinterpretShape(SPECIES, 0);
      DoubleVector s = mantissa.sub(1).div(mantissa.add(1));
      DoubleVector s2 = s.mul(s);
      DoubleVector s4 = s2.mul(s2);
      DoubleVector s8 = s4.mul(s4);
      DoubleVector low = s2.mul(2.0 / 3).add(2).add(s2.mul(2.0 / 7).add(2.0 / 5).mul(s4));
      DoubleVector middle =
          s2.mul(2.0 / 11).add(2.0 / 9).add(s2.mul(2.0 / 15).add(2.0 / 13).mul(s4));
      DoubleVector series = s2.mul(2.0 / 19).add(2.0 / 17).mul(s8).add(middle).mul(s8).add(low);
      series.mul(s).add(exponent.sub(ROUNDER).mul(LN2_HIGH + LN2_LOW)).intoArray(logs, t);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int length) {
    for (int place = 0; place < BLOCK / 4; place += LANES) {
      sumBlocks(a, b, length, place);
    }
    double sum = 0;
    for (double partial : partialSums) {
      sum += partial;
    }
    return sum;
  }

  private void sumBlocks(double[] a, double[] b, int length, int place) {
    DoubleVector first = DoubleVector.zero(SPECIES);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int t = place; t < length; t += BLOCK) {
      first =
          first.add(
              DoubleVector.fromArray(SPECIES, a, t).mul(DoubleVector.fromArray(SPECIES, b, t)));
      second =
          second.add(
              DoubleVector.fromArray(SPECIES, a, t + 8)
                  .mul(DoubleVector.fromArray(SPECIES, b, t + 8)));
      third =
          third.add(
              DoubleVector.fromArray(SPECIES, a, t + 16)
                  .mul(DoubleVector.fromArray(SPECIES, b, t + 16)));
      fourth =
          fourth.add(
              DoubleVector.fromArray(SPECIES, a, t + 24)
                  .mul(DoubleVector.fromArray(SPECIES, b, t + 24)));
    }
    first.add(second).add(third.add(fourth)).intoArray(partialSums, place);
  }
}
