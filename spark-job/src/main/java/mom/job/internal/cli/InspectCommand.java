package mom.job.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import mom.encoding.Bars;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.dataset.Tally;
import mom.job.internal.engine.Engine;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Print the input as it was understood, and say what was guessed.",
    footer = "  mom inspect --input export.csv --decimal comma")
final class InspectCommand implements Action {
  @Mixin SourceFlags source;
  @Mixin EncodeFlags encode;
  @Mixin EngineFlags running;
  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    try (Engine engine = running.open(console, source.needsSpark());
        SurveyedSeries input = source.scan(engine, encode.kinds(), console).survey(engine)) {
      Tally tally =
          input
              .series()
              .map(SeriesStatus::new)
              .digest("checking the series", partition -> new Tally());
      ExitStatus.requireLiveSeries(tally);
      Cells cells = Cells.of(tally);
      boolean bars = source.options(encode.kinds()).namesBars();
      List<Table.Column> columns = cells.leadingColumns();
      if (bars) {
        Stream.of("high", "low", "volume")
            .forEach(name -> columns.add(new Table.Column(name, Table.Type.NUMBER)));
      }
      CsvPrinter.print(
          input.series(),
          new Table<>(
              "the input",
              columns,
              series -> Cells.rows(series.length(), row -> row(cells, series, row, bars))),
          console.out());
      return ExitStatus.tell(tally, console::note);
    }
  }

  private static List<@Nullable Object> row(Cells cells, Series series, int row, boolean withBars) {
    List<@Nullable Object> all = cells.leading(series, row);
    Bars bars = series.bars();
    if (withBars) {
      all.add(bars == null ? null : Cells.number(bars.high()[row]));
      all.add(bars == null ? null : Cells.number(bars.low()[row]));
      all.add(bars == null ? null : Cells.number(bars.volume()[row]));
    }
    return all;
  }
}
