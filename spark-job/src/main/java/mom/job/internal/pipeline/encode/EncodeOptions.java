package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mom.encoding.EncodingType;
import mom.job.internal.Checks;
import mom.job.internal.dataset.SeriesProfile;
import mom.model.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about symbols. Each list is empty for the default, has one entry for all value
 * columns, or has one for each.
 */
public record EncodeOptions(
    List<EncodingType> types,
    List<Integer> bins,
    List<Binning> binnings,
    List<double[]> edges,
    boolean perSeries)
    implements Serializable {

  private static final int BINS_OF_CHANGES = 5;
  private static final int BINS_OF_LEVELS = 25;

  /** Where edges are put. */
  public enum Binning {
    QUANTILE,
    EQUAL_WIDTH
  }

  /**
   * How one column is to be encoded. For categories only the type counts.
   *
   * @param edges given ones, or null to learn them
   */
  public record Rule(EncodingType type, int bins, Binning binning, double @Nullable [] edges)
      implements Serializable {}

  public Optional<EncodingType> type(int column) {
    return pick(types, column);
  }

  public Optional<Integer> bins(int column) {
    return pick(bins, column);
  }

  public Optional<double[]> edges(int column) {
    return pick(edges, column);
  }

  /** Refuses entries that contradict each other, or the number of value columns. */
  public void check(int columns) {
    checkCount(types, columns, "--encode");
    checkCount(bins, columns, "--bins");
    checkCount(binnings, columns, "--binning");
    checkCount(edges, columns, "--edges");
    bins.forEach(number -> Checks.within(number, 1, Alphabet.MAX_SIZE, "--bins"));
    Checks.require(edges.isEmpty() || binnings.isEmpty(), "give --edges or --binning, not both");
    Checks.require(edges.isEmpty() || !perSeries, "give --edges or --bins-per-series, not both");
    Checks.require(
        !types.equals(List.of(EncodingType.CATEGORY))
            || (bins.isEmpty() && binnings.isEmpty() && edges.isEmpty()),
        "categories have no bins; drop --bins, --binning and --edges, or change --encode");
    for (int i = 0; i < columns && !edges.isEmpty(); i++) {
      int made = edges(i).orElseThrow().length + 1;
      Checks.require(
          bins(i).orElse(made) == made, "--edges make " + made + " bins, which --bins contradicts");
    }
  }

  private static void checkCount(List<?> choices, int columns, String option) {
    Checks.require(
        choices.size() <= 1 || choices.size() == columns,
        option
            + " has "
            + choices.size()
            + " entries for "
            + columns
            + " value column(s); give one, or one for each --value");
  }

  /** Returns these options, with other default types. */
  public EncodeOptions orTypes(List<EncodingType> usual) {
    return types.isEmpty() ? new EncodeOptions(usual, bins, binnings, edges, perSeries) : this;
  }

  /** Fills in the defaults for these columns. */
  public List<Rule> rules(List<SeriesProfile.ValueColumn> columns) {
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      EncodingType type = type(i).orElse(defaultType(columns.get(i)));
      double[] given = edges(i).orElse(null);
      rules.add(
          new Rule(
              type,
              given != null
                  ? given.length + 1
                  : bins(i).orElse(type.addsUp() ? BINS_OF_CHANGES : BINS_OF_LEVELS),
              pick(binnings, i).orElse(type.addsUp() ? Binning.QUANTILE : Binning.EQUAL_WIDTH),
              given));
    }
    return rules;
  }

  private static EncodingType defaultType(SeriesProfile.ValueColumn column) {
    return column.holdsReturns()
        ? EncodingType.RETURN
        : column.numeric() ? EncodingType.LOG_RETURN : EncodingType.CATEGORY;
  }

  private static <T> Optional<T> pick(List<T> choices, int column) {
    int index = choices.size() == 1 ? 0 : column;
    return index < choices.size() ? Optional.of(choices.get(index)) : Optional.empty();
  }
}
