package mom.internal.density.kernel;

final class ArrayMaths {
  static ArrayMath forWork(long cells) {
    return new ScalarMath();
  }
}
