package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.internal.json.Json;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import org.junit.jupiter.api.Test;

class SymbolTableTest {
  private static final double[][] ONE_STATE = {{1}};

  private static ModelBuilder even(Encoding encoding, int order) {
    double[] weights = new double[encoding.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return Model.builder(Alphabet.of(encoding.symbols()), ONE_STATE)
        .encoding(encoding)
        .order(order)
        .mu(0, History.of(new int[order]), 1)
        .backoff(0, weights);
  }

  private static Object labels(ColumnEncoding... columns) {
    return SymbolTable.of(even(Encoding.of(columns), 1).build()).get("symbols");
  }

  private static ColumnEncoding binned(EncodingType type, double... edges) {
    return new ColumnEncoding.Binned(type, Bins.of(edges));
  }

  private static String cells(Model model) {
    return Json.write(SymbolTable.of(model).get("cells"));
  }

  @Test
  void binsAreNamedInTheDatasOwnUnit() {
    assertThat(labels(binned(EncodingType.LOG_RETURN, Math.log(0.98), Math.log(1.5))))
        .isEqualTo(List.of("< −2%", "−2% to 50%", "≥ 50%"));
    assertThat(labels(binned(EncodingType.LOG_LEVEL, Math.log(4000))))
        .isEqualTo(List.of("< 4000", "≥ 4000"));
    assertThat(labels(binned(EncodingType.LEVEL, 2.5e7))).isEqualTo(List.of("< 25M", "≥ 25M"));
    assertThat(labels(binned(EncodingType.LEVEL))).isEqualTo(List.of("any value"));
  }

  @Test
  void closeEdgesAreToldApart() {
    assertThat(labels(binned(EncodingType.LEVEL, 1.10001, 1.10002)))
        .isEqualTo(List.of("< 1.10001", "1.10001 to 1.10002", "≥ 1.10002"));
  }

  @Test
  void aJointSymbolNamesEachPart() {
    assertThat(
            labels(
                binned(EncodingType.DIFFERENCE, 0),
                new ColumnEncoding.Categorical(List.of("a", "b"))))
        .isEqualTo(List.of("< 0 | a", "< 0 | b", "≥ 0 | a", "≥ 0 | b"));
  }

  @Test
  void binsThatDifferBySeriesHaveRangesOnlyForASeries() {
    SortedMap<String, Bins> own = new TreeMap<>(Map.of("s", Bins.of(7)));
    Model model =
        even(Encoding.of(new ColumnEncoding.Binned(EncodingType.LEVEL, Bins.of(1), own)), 1)
            .build();

    assertThat(new SymbolLabels(model.encoding(), null).of(1)).isEqualTo("bin 1");
    assertThat(new SymbolLabels(model.encoding(), "s").of(1)).isEqualTo("≥ 7");
  }

  @Test
  void aHigherOrderHasARowForEachHistoryOldestFirst() {
    Encoding encoding = Encoding.of(new ColumnEncoding.Categorical(List.of("a", "b")));
    Model model = even(encoding, 2).q(0, History.of(0, 1), 0, 0.9).build();

    assertThat(SymbolTable.of(model).get("histories"))
        .isEqualTo(
            List.of(List.of("a", "a"), List.of("a", "b"), List.of("b", "a"), List.of("b", "b")));
    assertThat(cells(model)).isEqualTo("[[[0.5,0.5],[0.9,0.1],[0.5,0.5],[0.5,0.5]]]");
  }

  @Test
  void independentObservationsHaveOneRow() {
    Encoding encoding = Encoding.of(new ColumnEncoding.Categorical(List.of("a", "b")));
    Model model = even(encoding, 1).independent(true).backoff(0, 0.25, 0.75).build();

    assertThat(cells(model)).isEqualTo("[[[0.25,0.75]]]");
  }

  @Test
  void aLargeAlphabetShowsItsLikeliestSymbols() {
    List<String> names = IntStream.range(0, 1000).mapToObj(number -> "w" + number).toList();
    double[] weights = IntStream.rangeClosed(1, 1000).mapToDouble(n -> n / 500_500.0).toArray();
    Model model =
        even(Encoding.of(new ColumnEncoding.Categorical(names)), 1).backoff(0, weights).build();

    assertThat(SymbolTable.of(model))
        .containsEntry("alphabet", 1000)
        .containsEntry("symbols", names.subList(968, 1000));
  }
}
