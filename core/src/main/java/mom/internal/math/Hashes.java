package mom.internal.math;

/** A 64-bit mixing function. Stored checksums are made with it, so it must never change. */
public final class Hashes {
  private Hashes() {}

  public static long mix(long digest, long value) {
    long mixed = (digest ^ value) * 0x9E3779B97F4A7C15L + 1;
    return mixed ^ (mixed >>> 29);
  }
}
