package mom.job.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The part of a file that one task reads.
 *
 * @param order the file's position among all input files
 * @param bytes the length of each of the file's parts
 */
public record FileSplit(DataFile file, int order, int part, long bytes) implements Serializable {
  public static final long WHOLE = Long.MAX_VALUE;

  private static final long SMALLEST = 4L << 20;
  private static final long LARGEST = 64L << 20;
  private static final int TASKS_PER_CORE = 2;

  /** The length of splits that keeps every core busy. */
  public static long bytesFor(List<DataFile> files, int cores) {
    return Math.min(LARGEST, Math.max(SMALLEST, size(files) / ((long) cores * TASKS_PER_CORE) + 1));
  }

  public static int tasksFor(List<DataFile> files, int cores) {
    return (int) Math.max((long) cores * TASKS_PER_CORE, size(files) / LARGEST);
  }

  private static long size(List<DataFile> files) {
    return files.stream().mapToLong(file -> file.entry().size()).sum();
  }

  /** Cuts each file into parts of this length. */
  public static List<FileSplit> of(List<DataFile> files, long bytes) {
    List<FileSplit> splits = new ArrayList<>();
    for (int order = 0; order < files.size(); order++) {
      DataFile file = files.get(order);
      boolean packed = file.entry().name().endsWith(".gz") || file.isWorkbook();
      long parts = packed ? 1 : (file.entry().size() - 1) / bytes + 1;
      for (int part = 0; part < parts; part++) {
        splits.add(new FileSplit(file, order, part, parts == 1 ? WHOLE : bytes));
      }
    }
    return splits;
  }

  public FileSplit whole() {
    return new FileSplit(file, order, 0, WHOLE);
  }

  /** The whole of the same file, with other bytes. */
  public FileSplit withContent(byte[] content) {
    return new FileSplit(file.withContent(content), order, 0, WHOLE);
  }

  public boolean isLast() {
    return isWhole() || (part + 1) * bytes >= file.entry().size();
  }

  public boolean isWhole() {
    return bytes == WHOLE;
  }
}
