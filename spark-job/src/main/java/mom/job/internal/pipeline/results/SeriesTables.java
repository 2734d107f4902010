package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.inference.Smoother;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.encode.Rows;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/** The tables whose rows are made in tasks: {@code regimes} and {@code forecast}. */
final class SeriesTables {
  private SeriesTables() {}

  /** The table of observations, with columns for the most states that any model has. */
  static Table<Decoded> regimes(Cells cells, int states, SharedMap<Model> models) {
    List<Table.Column> columns = cells.leadingColumns();
    columns.addAll(Cells.filterColumns(states));
    columns.addAll(Cells.byState("smoothed", states));
    columns.add(new Table.Column("viterbi", Table.Type.INTEGER));
    return new Table<>(
        "regimes", columns, one -> regimeRows(one, models.get(one.model()), cells, states));
  }

  private static Iterable<@Nullable Object[]> regimeRows(
      Decoded decoded, Model model, Cells cells, int states) {
    Rows rows = new Rows(decoded.series(), model);
    Iterator<Smoother.Position> positions = rows.smoothed().iterator();
    return Cells.rows(
        rows.sequence().length() - model.conditionOn(),
        unused -> {
          Smoother.Position position = positions.next();
          List<@Nullable Object> row =
              cells.leading(decoded.series(), rows.rowOf(position.index()));
          row.add(Cells.symbol(model.alphabet(), rows.sequence().symbol(position.index())));
          row.add(position.logScore());
          Cells.addByState(row, position.filtered(), states);
          Cells.addByState(row, position.smoothed(), states);
          row.add(decoded.viterbi().state(position.index()));
          return row;
        });
  }

  /** The forecasts, with the range of each value column's part of a symbol. */
  static Table<Decoded> forecast(int valueColumns, SharedMap<Model> models) {
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                new Table.Column("id", Table.Type.TEXT),
                new Table.Column("step", Table.Type.INTEGER),
                new Table.Column("kind", Table.Type.TEXT),
                new Table.Column("name", Table.Type.TEXT),
                new Table.Column("probability", Table.Type.NUMBER)));
    for (int i = 0; i < valueColumns; i++) {
      columns.add(new Table.Column(Cells.ofColumn("lower", i), Table.Type.NUMBER));
      columns.add(new Table.Column(Cells.ofColumn("upper", i), Table.Type.NUMBER));
    }
    int width = columns.size();
    return new Table<>(
        "forecast", columns, one -> forecastRows(one, models.get(one.model()), width));
  }

  private static Iterable<@Nullable Object[]> forecastRows(
      Decoded decoded, Model model, int width) {
    int outcomes = model.states() + model.alphabet().size();
    String id = decoded.series().id();
    return Cells.rows(
        decoded.nextStates().length * outcomes,
        index -> {
          int step = index / outcomes;
          int state = index % outcomes;
          int symbol = state - model.states();
          List<@Nullable Object> row = new ArrayList<>(List.of(id, step + 1));
          if (symbol < 0) {
            row.addAll(
                List.of("state", Integer.toString(state), decoded.nextStates()[step][state]));
          } else {
            row.addAll(
                List.of(
                    "symbol", model.alphabet().name(symbol), decoded.nextSymbols()[step][symbol]));
            addRanges(row, model.encoding(), id, symbol);
          }
          row.addAll(Collections.nCopies(width - row.size(), null));
          return row;
        });
  }

  private static void addRanges(
      List<@Nullable Object> row, Encoding encoding, String id, int symbol) {
    for (int i = 0; i < encoding.columns().size(); i++) {
      if (encoding.columns().get(i) instanceof ColumnEncoding.Binned binned) {
        int bin = encoding.part(symbol, i);
        row.add(binned.binsOf(id).lower(bin));
        row.add(binned.binsOf(id).upper(bin));
      } else {
        row.addAll(Collections.nCopies(2, null));
      }
    }
  }
}
