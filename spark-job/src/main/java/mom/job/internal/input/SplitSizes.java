package mom.job.internal.input;

import java.util.List;

/** Decides how finely files are divided among tasks. */
public final class SplitSizes {
  private static final long SMALLEST_SPLIT = 4L << 20;
  private static final long LARGEST_SPLIT = 64L << 20;
  private static final int TASKS_PER_CORE = 2;

  private SplitSizes() {}

  /** The size of splits that keeps every core busy. */
  public static long splitBytes(List<DataFile> files, int cores) {
    return Math.min(
        LARGEST_SPLIT, Math.max(SMALLEST_SPLIT, size(files) / ((long) cores * TASKS_PER_CORE) + 1));
  }

  public static int tasks(List<DataFile> files, int cores) {
    return (int) Math.max((long) cores * TASKS_PER_CORE, size(files) / LARGEST_SPLIT);
  }

  private static long size(List<DataFile> files) {
    return files.stream().mapToLong(file -> file.entry().size()).sum();
  }
}
