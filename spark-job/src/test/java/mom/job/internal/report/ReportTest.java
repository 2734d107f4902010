package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import mom.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  private static final ModelReport POOL = Samples.pricesModel();

  @TempDir Path folder;

  private String page(List<SeriesReport> series) throws IOException {
    return Files.readString(Samples.write(folder, Samples.run("fit", true), series, POOL));
  }

  private static SeriesReport detailed(String id) {
    return Samples.decodedPrices(Samples.prices(id, 30), (Model) POOL.model(), 100);
  }

  private static List<String> ids(String page) {
    return Blocks.of(page, "run").field("series").items().stream()
        .map(row -> row.field("id").text())
        .toList();
  }

  private static long occurrences(String part, String page) {
    return Pattern.compile(part, Pattern.LITERAL).matcher(page).results().count();
  }

  @Test
  void theOrderOfTheInputDoesNotChangeAByte() throws IOException {
    SeriesReport flagged = detailed("b").withFlag(Flag.MODEL_CHANGED).withFlag(Flag.NEW);
    SeriesReport failed = SeriesReport.failed("c", "no rows");

    assertThat(page(List.of(detailed("a"), flagged, failed)))
        .isEqualTo(page(List.of(failed, flagged, detailed("a"))));
  }

  @Test
  void whatNeedsAttentionComesFirst() throws IOException {
    List<SeriesReport> series =
        List.of(
            Samples.row("a", 0, 50).withPreviousState(0),
            Samples.row("b", 0, 5),
            Samples.row("c", 0, 50).withFlag(Flag.NEW),
            SeriesReport.failed("d", "no rows"),
            Samples.row("e", 0, 50).withPreviousState(1));

    assertThat(ids(page(series))).containsExactly("e", "d", "c", "b", "a");
  }

  @Test
  void textCannotEndItsBlockAndComesBackUnchanged() throws IOException {
    String id = "</script><!--<script>茅台\u2028\"\\";
    String page = page(List.of(detailed(id).withMessage(id)));

    assertThat(occurrences("</script>", page))
        .isEqualTo(occurrences("</script>", page(List.of(detailed("plain")))));
    assertThat(ids(page)).containsExactly(id);
  }

  @Test
  void aPoolsModelIsStoredOnceAndUPlotKeepsItsLicence() throws IOException {
    String page = page(List.of(detailed("a"), detailed("b")));

    assertThat(occurrences("id=\"model-", page)).isEqualTo(1);
    assertThat(occurrences("id=\"series-", page)).isEqualTo(2);
    assertThat(page).contains("Leon Sorokin", "Permission is hereby granted");
  }

  @Test
  void aHugeRunIsCappedButKeepsItsChangesFailuresAndCounts() throws IOException {
    List<SeriesReport> series = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      series.add(charted(Samples.row("s" + i, 0, 50)));
    }
    series.add(charted(Samples.row("z changed", 0, 1)).withPreviousState(1));
    series.add(SeriesReport.failed("z failed", "no rows"));
    String page = page(series);

    assertThat(ids(page)).hasSize(Listing.MAX_ROWS + 1).startsWith("z changed", "z failed");
    assertThat(page).contains("\"counts\":{\"series\":30002,\"changed\":1,\"failed\":1,");
    assertThat(occurrences("id=\"series-", page)).isEqualTo(Listing.MAX_DETAILS);
    assertThat(page).contains("id=\"series-0\"").doesNotContain("id=\"series-1\"");
  }

  private static SeriesReport charted(SeriesReport one) {
    return new SeriesReport(one.id(), one.model(), "", Set.of(), -1, one.latest(), null, "{}");
  }

  @ParameterizedTest
  @CsvSource({"1,20000", "44,6818", "500,600", "100000,600"})
  void pointsAreSharedOut(int series, int points) {
    assertThat(Listing.points(series)).isEqualTo(points);
  }
}
