package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import mom.evaluation.BackTest;
import mom.evaluation.Fold;
import mom.evaluation.Prediction;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Series;
import mom.job.internal.report.RiskStep;
import mom.job.internal.report.SeriesRecorder;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import org.jspecify.annotations.Nullable;

/**
 * What {@code regimes.csv} and the report need of one fold's predictions for one series. It is kept
 * in flat arrays, so that nothing is predicted twice and a row takes little memory.
 */
final class PredictedRows implements Serializable {
  private static final long serialVersionUID = 1;

  private final long trainedTo;
  private final int methods;
  private final int states;

  /** The volatility, and then the quantiles. */
  private final int risks;

  /** For each row: every method's log score, each state's probability, and the model's risks. */
  private final double[] numbers;

  private final @Nullable String[] outcomes;
  private final BitSet scored = new BitSet();
  private int firstRow;
  private int size;

  PredictedRows(Fold fold, long[] times) {
    trainedTo = fold.period().trainedTo();
    methods = fold.methods().size();
    states = fold.model().states();
    risks = 1 + fold.levels().size();
    outcomes = new String[fold.period().end(times) - fold.period().trainingEnd(times)];
    numbers = new double[Math.multiplyExact(outcomes.length, methods + states + risks)];
  }

  /** Adds the next row. */
  void add(Prediction one) {
    firstRow = one.row() - size;
    int at = offset(size);
    System.arraycopy(one.logScores(), 0, numbers, at, methods);
    System.arraycopy(one.filtered(), 0, numbers, at + methods, states);
    numbers[at + methods + states] = one.volatilities()[0];
    System.arraycopy(one.quantiles()[0], 0, numbers, at + methods + states + 1, risks - 1);
    outcomes[size] = one.outcome();
    scored.set(size++, one.scored());
  }

  int size() {
    return size;
  }

  int states() {
    return states;
  }

  private int offset(int index) {
    return index * (methods + states + risks);
  }

  private double[] filtered(int index) {
    return Arrays.copyOfRange(numbers, offset(index) + methods, offset(index) + methods + states);
  }

  void addTo(SeriesRecorder recorder) {
    double[] scores = new double[methods];
    for (int i = 0; i < size; i++) {
      for (int method = 0; method < methods; method++) {
        scores[method] = scored.get(i) ? numbers[offset(i) + method] : Double.NaN;
      }
      recorder.addVolatility(numbers[offset(i) + methods + states]);
      recorder.addCausal(firstRow + i, filtered(i), scores);
    }
  }

  /**
   * Returns the columns of {@code regimes.csv}.
   *
   * @param mostStates 0 to give the likeliest state's probability in place of each state's
   */
  static List<Table.Column> columns(Cells cells, int mostStates, List<BackTest> tests) {
    List<Table.Column> columns = cells.leadingColumns();
    columns.addAll(Cells.filterColumns(mostStates));
    columns.add(new Table.Column("state", Table.Type.INTEGER));
    if (mostStates == 0) {
      columns.add(new Table.Column("probability", Table.Type.NUMBER));
    }
    columns.add(new Table.Column("trained_to", cells.time()));
    if (!tests.isEmpty()) {
      columns.add(new Table.Column("volatility", Table.Type.NUMBER));
      tests.forEach(
          test ->
              columns.add(
                  new Table.Column(RiskStep.column("quantile", test.level()), Table.Type.NUMBER)));
    }
    return columns;
  }

  /** Returns the rows under {@link #columns}. */
  Iterator<@Nullable Object[]> rows(Series series, Cells cells, int mostStates, boolean risk) {
    Table.Time time = new Table.Time(series.timeKind(), trainedTo);
    return Cells.rows(
            size,
            i -> {
              List<@Nullable Object> row = cells.leading(series, firstRow + i);
              double[] filtered = filtered(i);
              row.add(outcomes[i]);
              // A missing observation scores 0, as it does under fit.
              row.add(Double.isNaN(numbers[offset(i)]) ? 0 : numbers[offset(i)]);
              Cells.addByState(row, filtered, mostStates);
              int state = Likeliest.of(filtered);
              row.add(state);
              if (mostStates == 0) {
                row.add(filtered[state]);
              }
              row.add(time);
              for (int at = offset(i + 1) - risks; risk && at < offset(i + 1); at++) {
                row.add(Cells.number(numbers[at]));
              }
              return row;
            })
        .iterator();
  }
}
