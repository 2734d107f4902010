package mom.job.internal.input;

/** Sizes beyond which input is refused before it can exhaust the heap. */
public final class InputLimits {
  /** Characters in one row of a table. */
  public static final int ROW_CHARS = 4_000_000;

  public static final int COLUMNS = 100_000;

  /** Characters in an id or a category. */
  public static final int LABEL_CHARS = 1_000;

  /** Different categories in one series. */
  public static final int CATEGORIES = 1_000_000;

  /** Rows of one series, and lines of one file. */
  public static final int ROWS = 2_000_000_000;

  /** Bytes that come through one pipe, which are held in memory. */
  public static final int PIPE_BYTES = 1 << 30;

  /** Bytes that a workbook unpacks to. */
  public static final int WORKBOOK_BYTES = 1 << 30;

  public static final int FOLDER_DEPTH = 16;

  /** Rows in a file of labels or of future covariates. */
  public static final int SMALL_TABLE_ROWS = 1_000_000;

  private InputLimits() {}
}
