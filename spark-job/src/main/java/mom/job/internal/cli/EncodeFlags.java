package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.job.internal.Checks;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How values become symbols. */
final class EncodeFlags {
  @Option(
      names = "--encode",
      split = ",",
      paramLabel = "TYPE",
      description =
          "log-return, difference, return, log-level, level or category; one for all value columns, or one for each. Default: log-return for numbers, or return if name and values say so.")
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

  @Option(
      names = "--max-gap",
      paramLabel = "D",
      description =
          "A change across a longer gap is no observation: 10d, 30m, or a number of steps.")
  @Nullable String maxGap;

  List<InputOptions.ValueKind> kinds() {
    return StoredRun.kindsOf(types);
  }

  void addTo(FitOptions.Builder options) {
    options.types = List.copyOf(types);
    options.bins = List.copyOf(bins);
    options.binnings = List.copyOf(binnings);
    options.edges = edges.stream().map(EncodeFlags::parseEdges).toList();
    options.binsPerSeries = perSeries;
    options.maxGap = maxGap == null ? null : MaxGap.parse(maxGap);
  }

  private static double[] parseEdges(String text) {
    double[] edges = Checks.numbers(text, "--edges");
    Checks.require(
        IntStream.range(1, edges.length).allMatch(i -> edges[i - 1] <= edges[i]),
        "--edges must ascend: " + text);
    return edges;
  }
}
