package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import mom.inference.Forecast;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.inference.Smoother;
import mom.internal.math.Likeliest;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.report.RiskStep;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** The tables of a decoded series: {@code regimes}, {@code forecast} and {@code risk}. */
final class SeriesTables {
  private SeriesTables() {}

  /** The table of observations, with columns for the most states that any model has. */
  static Table<Decoded> regimes(Cells cells, int states, boolean volatility) {
    List<Table.Column> columns = cells.leadingColumns();
    columns.addAll(Cells.filterColumns(states));
    columns.addAll(Cells.byState("smoothed", states));
    columns.addAll(closingColumns(volatility));
    return new Table<>(
        "regimes", columns, one -> regimeRows(one, one.model(), cells, states, volatility));
  }

  private static Iterable<@Nullable Object[]> regimeRows(
      Decoded decoded, RegimeModel model, Cells cells, int states, boolean volatility) {
    EncodedSeries encoded = decoded.encoded();
    Iterator<Smoother.Position> positions =
        Inference.of(model).smooth(encoded.observations()).iterator();
    return Cells.rows(
        encoded.observations().length() - model.conditionOn(),
        unused -> {
          Smoother.Position position = positions.next();
          List<@Nullable Object> row =
              cells.leading(encoded.series(), encoded.rowOf(position.index()));
          row.add(model.outcomeAt(encoded.observations(), position.index()));
          row.add(position.logScore());
          Cells.addByState(row, position.filtered(), states);
          Cells.addByState(row, position.smoothed(), states);
          return closed(row, decoded, position.index(), volatility);
        });
  }

  /**
   * The table of observations with the filter's likeliest state alone, which needs no smoothing.
   */
  static Table<Decoded> likeliestRegimes(Cells cells, boolean volatility) {
    List<Table.Column> columns = cells.leadingColumns();
    columns.addAll(Cells.filterColumns(0));
    columns.add(new Table.Column("state", Table.Type.INTEGER));
    columns.add(new Table.Column("probability", Table.Type.NUMBER));
    columns.addAll(closingColumns(volatility));
    return new Table<>(
        "regimes", columns, one -> likeliestRows(one, one.model(), cells, volatility));
  }

  private static Iterable<@Nullable Object[]> likeliestRows(
      Decoded decoded, RegimeModel model, Cells cells, boolean volatility) {
    EncodedSeries encoded = decoded.encoded();
    Observations observations = encoded.observations();
    RegimeFilter filter = Inference.of(model).filter();
    for (int t = 0; t < model.conditionOn(); t++) {
      filter.update(observations, t);
    }
    return Cells.rows(
        observations.length() - model.conditionOn(),
        index -> {
          int t = model.conditionOn() + index;
          List<@Nullable Object> row = cells.leading(encoded.series(), encoded.rowOf(t));
          row.add(model.outcomeAt(observations, t));
          row.add(filter.update(observations, t));
          double[] filtered = filter.probabilities();
          int state = Likeliest.of(filtered);
          row.add(state);
          row.add(filtered[state]);
          return closed(row, decoded, t, volatility);
        });
  }

  private static List<Table.Column> closingColumns(boolean volatility) {
    Table.Column viterbi = new Table.Column("viterbi", Table.Type.INTEGER);
    return volatility
        ? List.of(viterbi, new Table.Column("volatility", Table.Type.NUMBER))
        : List.of(viterbi);
  }

  /** Adds a position's cells under the {@link #closingColumns}. */
  private static List<@Nullable Object> closed(
      List<@Nullable Object> row, Decoded decoded, int position, boolean volatility) {
    row.add(decoded.viterbi().state(position));
    if (volatility) {
      row.add(Cells.number(decoded.volatility(position)));
    }
    return row;
  }

  /** The forecasts, with the range of each value column's part of an outcome. */
  static Table<Decoded> forecast(int valueColumns) {
    Table.Columns columns =
        new Table.Columns()
            .add(Table.Type.TEXT, "id")
            .add(Table.Type.INTEGER, "step")
            .add(Table.Type.TEXT, "kind", "name")
            .add(Table.Type.NUMBER, "probability");
    for (int i = 0; i < valueColumns; i++) {
      columns.add(Table.Type.NUMBER, Cells.ofColumn("lower", i), Cells.ofColumn("upper", i));
    }
    int width = columns.list().size();
    return new Table<>("forecast", columns.list(), one -> forecastRows(one, one.model(), width));
  }

  private static Iterable<@Nullable Object[]> forecastRows(
      Decoded decoded, RegimeModel model, int width) {
    String id = decoded.encoded().id();
    Forecast forecast = decoded.forecast();
    List<RegimeModel.Outcome> outcomes = model.outcomes(id);
    return () ->
        new FlatIterator<Integer, @Nullable Object[]>(
            IntStream.rangeClosed(1, forecast.horizon()).iterator(),
            step -> {
              List<@Nullable Object[]> rows = new ArrayList<>();
              double[] states = forecast.states(step);
              for (int x = 0; x < states.length; x++) {
                rows.add(
                    Arrays.copyOf(
                        new Object[] {id, step, "state", Integer.toString(x), states[x]}, width));
              }
              double[] probabilities = forecast.symbols(step);
              for (int i = 0; i < outcomes.size(); i++) {
                RegimeModel.Outcome outcome = outcomes.get(i);
                List<@Nullable Object> row =
                    new ArrayList<>(List.of(id, step, "symbol", outcome.name(), probabilities[i]));
                for (int column = 0; column < outcome.lower().length; column++) {
                  row.add(Cells.number(outcome.lower()[column]));
                  row.add(Cells.number(outcome.upper()[column]));
                }
                rows.add(Arrays.copyOf(row.toArray(), width));
              }
              return rows.iterator();
            });
  }

  /** The forecasts in the encoded unit. A model of categories or of binned levels has no rows. */
  static Table<Decoded> risk(List<Double> levels) {
    Table.Columns columns =
        new Table.Columns()
            .add(Table.Type.TEXT, "id")
            .add(Table.Type.INTEGER, "step")
            .add(Table.Type.NUMBER, "mean", "volatility", "quantile_01", "quantile_05")
            .add(Table.Type.NUMBER, "shortfall_01", "shortfall_05");
    for (String name : List.of("quantile", "shortfall")) {
      levels.forEach(level -> columns.add(Table.Type.NUMBER, RiskStep.column(name, level)));
    }
    return columns.table("risk", SeriesTables::addRisk);
  }

  private static void addRisk(Table.Rows rows, Decoded decoded) {
    for (int ahead = 1; ahead <= decoded.risk().size(); ahead++) {
      RiskStep step = decoded.risk().get(ahead - 1);
      List<Object> row =
          new ArrayList<>(List.of(decoded.encoded().id(), ahead, step.mean(), step.volatility()));
      Collections.addAll(
          row, step.quantile(1), step.quantile(5), step.shortfall(1), step.shortfall(5));
      Arrays.stream(step.asked()).forEach(row::add);
      rows.add(row.toArray());
    }
  }
}
