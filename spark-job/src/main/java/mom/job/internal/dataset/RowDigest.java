package mom.job.internal.dataset;

import static mom.internal.math.Hashes.mix;

import java.util.Arrays;
import java.util.stream.Stream;
import mom.encoding.Bars;
import mom.encoding.Values;
import mom.internal.math.Hashes;
import org.jspecify.annotations.Nullable;

/** A checksum of rows that tells whether data changed. Runs store it, so it must never change. */
public final class RowDigest {
  private RowDigest() {}

  public static long of(Series series, int from, int to) {
    long digest = (long) to - from;
    for (int row = from; row < to; row++) {
      digest = mix(digest, series.times()[row]);
    }
    for (Values column : series.columns()) {
      if (column instanceof Values.Numbers numbers) {
        for (int row = from; row < to; row++) {
          digest = mix(digest, Double.doubleToLongBits(numbers.values()[row]));
        }
      } else if (column instanceof Values.Categories categories) {
        long[] labels = categories.labels().stream().mapToLong(RowDigest::of).toArray();
        for (int row = from; row < to; row++) {
          int code = categories.codes()[row];
          digest = mix(digest, code < 0 ? -1 : labels[code]);
        }
      }
    }
    return digest;
  }

  /**
   * Bars are no part of a stored fingerprint, but an interrupted run must notice that they changed.
   */
  static long of(@Nullable Bars bars) {
    return bars == null
        ? 0
        : Stream.of(bars.high(), bars.low(), bars.volume())
            .flatMapToDouble(Arrays::stream)
            .mapToLong(Double::doubleToLongBits)
            .reduce(0, Hashes::mix);
  }

  public static long of(String text) {
    long digest = text.length();
    for (int i = 0; i < text.length(); i++) {
      digest = mix(digest, text.charAt(i));
    }
    return digest;
  }
}
