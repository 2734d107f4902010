package mom.internal.math;

import java.util.SplittableRandom;

/** Gives out some numbers in a random order, and then all of them again in another. */
public final class StratifiedDraws {
  private final double[] numbers;
  private final SplittableRandom random;
  private int next;

  /** Takes the array over. */
  public StratifiedDraws(double[] numbers, SplittableRandom random) {
    this.numbers = numbers;
    this.random = random;
  }

  public double next() {
    int other = next + (int) (((random.nextInt() & 0xffffffffL) * (numbers.length - next)) >>> 32);
    double drawn = numbers[other];
    numbers[other] = numbers[next];
    numbers[next] = drawn;
    next = next + 1 == numbers.length ? 0 : next + 1;
    return drawn;
  }
}
