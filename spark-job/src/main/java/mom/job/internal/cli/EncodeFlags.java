package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.store.StoredRun;
import mom.model.Alphabet;
import picocli.CommandLine.Option;

/** How values become symbols. */
final class EncodeFlags {
  @Option(
      names = "--encode",
      split = ",",
      paramLabel = "TYPE",
      description =
          "log-return, difference, log-level, level or category; one for all value columns, or one for each. Default: log-return for numbers.")
  List<EncodingType> types = new ArrayList<>();

  @Option(
      names = "--bins",
      split = ",",
      paramLabel = "N",
      description = "The number of bins. Default: 5 for changes, 25 for levels.")
  List<Integer> bins = new ArrayList<>();

  @Option(
      names = "--binning",
      split = ",",
      paramLabel = "RULE",
      description = "quantile (the default for changes) or equal-width (for levels).")
  List<EncodeOptions.Binning> binnings = new ArrayList<>();

  @Option(
      names = "--edges",
      paramLabel = "A,B,...",
      description = "The inner edges, in the encoded unit. Repeat it for each value column.")
  List<String> edges = new ArrayList<>();

  @Option(names = "--bins-per-series", description = "Each series of a pool gets its own edges.")
  boolean perSeries;

  List<InputOptions.ValueKind> kinds() {
    return StoredRun.kindsOf(types);
  }

  EncodeOptions options(ColumnFlags columns) {
    int count = Math.max(1, columns.values.size());
    checkCount(types, count, "--encode");
    checkCount(bins, count, "--bins");
    checkCount(binnings, count, "--binning");
    checkCount(edges, count, "--edges");
    bins.forEach(number -> Checks.within(number, 1, Alphabet.MAX_SIZE, "--bins"));
    Checks.require(edges.isEmpty() || binnings.isEmpty(), "give --edges or --binning, not both");
    Checks.require(edges.isEmpty() || !perSeries, "give --edges or --bins-per-series, not both");
    Checks.require(
        !types.equals(List.of(EncodingType.CATEGORY))
            || (bins.isEmpty() && binnings.isEmpty() && edges.isEmpty()),
        "categories have no bins; drop --bins, --binning and --edges, or change --encode");
    EncodeOptions options =
        new EncodeOptions(
            List.copyOf(types),
            List.copyOf(bins),
            List.copyOf(binnings),
            edges.stream().map(EncodeFlags::parseEdges).toList(),
            perSeries && columns.pooling() != FitOptions.Pooling.NONE);
    for (int i = 0; i < count && !edges.isEmpty(); i++) {
      int made = options.edges(i).orElseThrow().length + 1;
      Checks.require(
          options.bins(i).orElse(made) == made,
          "--edges make " + made + " bins, which --bins contradicts");
    }
    return options;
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

  private static double[] parseEdges(String text) {
    double[] edges = Checks.numbers(text, "--edges");
    Checks.require(
        IntStream.range(1, edges.length).allMatch(i -> edges[i - 1] <= edges[i]),
        "--edges must ascend: " + text);
    return edges;
  }
}
