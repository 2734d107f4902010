package mom.job.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.tables.Table.Column;
import mom.job.testing.Folders;
import mom.job.testing.Tables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartFilesTest {
  private static final Table<Object> CELLS =
      new Table<>(
          "cells",
          List.of(new Column("n", Table.Type.INTEGER), new Column("cell", Table.Type.TEXT)),
          cell -> List.<Object[]>of(new Object[] {1, cell}));

  private final Engine engine = new ThreadEngine(2, line -> {});
  @TempDir Path folder;

  @AfterEach
  void closeEngine() {
    engine.close();
  }

  private String written(Object... cells) throws IOException {
    Tables.write(
        engine,
        engine.distribute(List.of(cells), 3),
        List.of(CELLS),
        TableFormat.CSV,
        folder + "/out");
    return Files.readString(folder.resolve("out/cells.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-1e3x"})
  void guardsFormulas(String text) throws IOException {
    assertThat(written(text)).isEqualTo("n,cell\n1,'" + text + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "-0.5", "+3", "-1e-3", "-", "+", "a=b", "Zürich 東京"})
  void leavesOtherTextAlone(String text) throws IOException {
    assertThat(written(text)).isEqualTo("n,cell\n1," + text + "\n");
  }

  @Test
  void quotesAndSpellsCells() throws IOException {
    // Before JDK 19, Double.toString gives 1.9999999999999998E23 for 2e23.
    assertThat(
            written(
                "a,\"b\"\nc",
                Double.valueOf("2e23"),
                -0.25,
                Double.NEGATIVE_INFINITY,
                new Table.Time(TimeKind.DATE, -TimeKind.MICROS_PER_DAY)))
        .isEqualTo("n,cell\n1,\"a,\"\"b\"\"\nc\"\n1,2.0E23\n1,-0.25\n1,-Infinity\n1,1969-12-31\n");
  }

  @Test
  void doublesReadBackExactly() throws IOException {
    List<Double> numbers =
        new SplittableRandom(1)
            .longs(20_000)
            .mapToObj(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toList();
    assertThat(
            written(numbers.toArray())
                .lines()
                .skip(1)
                .map(line -> Double.valueOf(line.substring(2)))
                .toList())
        .isEqualTo(numbers);
  }

  @Test
  void refusesNaN() {
    assertThatThrownBy(() -> written(Double.NaN)).hasMessageContaining("NaN");
  }

  @Test
  void writesSeveralTablesAndLeavesNoParts() throws IOException {
    Data<Object> results = engine.distribute(List.of(1, 2, 3), 5);
    Table<Object> empty = new Table<>("empty", CELLS.columns(), cell -> List.of());
    Tables.write(engine, results, List.of(CELLS, empty), TableFormat.CSV, folder + "/out");
    assertThat(Folders.texts(folder))
        .isEqualTo(Map.of("out/cells.csv", "n,cell\n1,1\n1,2\n1,3\n", "out/empty.csv", "n,cell\n"));
  }

  @Test
  void standardOutputHasNoFormulaEither() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvPrinter.print(engine.distribute(List.<Object>of("-σ", "b"), 4), CELLS, out);
    assertThat(out.toString(UTF_8)).isEqualTo("n,cell\n1,'-σ\n1,b\n");
  }
}
