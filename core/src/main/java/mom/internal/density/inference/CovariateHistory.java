package mom.internal.density.inference;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/**
 * The covariates of a series' last rows, from which those of later rows are forecast. Each earlier
 * step is one scenario: its values, moved by the covariate's autocorrelation times the distance
 * between the present value and the one before that step. So a return is drawn afresh, a level goes
 * on from where it is, and covariates keep their joint distribution. Not thread-safe.
 */
public final class CovariateHistory {
  /** About a year of trading days. */
  private static final int MOST_ROWS = 251;

  /** With fewer rows, the scenarios say little. */
  public static final int FEW_ROWS = 30;

  private final Deque<double[]> rows = new ArrayDeque<>();

  public CovariateHistory(Collection<double[]> oldestFirst) {
    oldestFirst.forEach(this::add);
  }

  /** Takes a row over, unless it has no covariates or lacks one. */
  public void add(double[] row) {
    if (row.length > 0 && Arrays.stream(row).allMatch(Double::isFinite)) {
      rows.addLast(row);
      if (rows.size() > MOST_ROWS) {
        rows.removeFirst();
      }
    }
  }

  /** Returns the rows, oldest first. They must not be changed. */
  public List<double[]> rows() {
    return List.copyOf(rows);
  }

  /**
   * Returns the scenarios.
   *
   * @param future by step from 0 and covariate, the values that are known, with NaN for any other
   * @param first the place of the first covariate in a memory
   */
  public Scenarios scenarios(double[][] future, int first) {
    return new Scenarios(rows(), future, first);
  }

  /**
   * The ways in which the covariates may go on. With under two rows there is one, in which they
   * stay.
   */
  public static final class Scenarios {
    private final List<double[]> rows;
    private final double[][] future;
    private final int first;
    private final double[] persistence;

    private Scenarios(List<double[]> rows, double[][] future, int first) {
      this.rows = rows;
      this.future = future;
      this.first = first;
      persistence = new double[rows.size() < 2 ? 0 : rows.get(0).length];
      Arrays.setAll(persistence, this::autocorrelation);
    }

    private double autocorrelation(int covariate) {
      double mean =
          rows.stream()
              .limit(rows.size() - 1L)
              .mapToDouble(row -> row[covariate])
              .average()
              .orElseThrow();
      double products = 0;
      double squares = 0;
      for (int t = 1; t < rows.size(); t++) {
        double before = rows.get(t - 1)[covariate] - mean;
        products += before * (rows.get(t)[covariate] - mean);
        squares += before * before;
      }
      return squares > 0 && Double.isFinite(products)
          ? Math.max(-1, Math.min(1, products / squares))
          : 0;
    }

    /** Returns how many there are for a step from 0: one if nothing is unknown. */
    public int count(int step) {
      boolean given = step < future.length && Arrays.stream(future[step]).noneMatch(Double::isNaN);
      return given || persistence.length == 0 ? 1 : rows.size() - 1;
    }

    /** Replaces the covariates in a memory by those of the step after it. */
    public void advance(double[] memory, int step, int scenario) {
      for (int c = 0; c < persistence.length; c++) {
        memory[first + c] =
            rows.get(scenario + 1)[c]
                + persistence[c] * (memory[first + c] - rows.get(scenario)[c]);
      }
      for (int c = 0; step < future.length && c < future[step].length; c++) {
        memory[first + c] = Double.isNaN(future[step][c]) ? memory[first + c] : future[step][c];
      }
    }
  }
}
