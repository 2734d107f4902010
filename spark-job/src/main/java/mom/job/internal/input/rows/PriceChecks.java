package mom.job.internal.input.rows;

import java.util.List;
import java.util.function.IntFunction;
import mom.encoding.Bars;
import mom.job.internal.input.cell.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Compares a series' prices with their highs and lows, and with the returns beside them.
 *
 * @param place describes a row for the warnings, which are added to the list
 */
public record PriceChecks(
    JoinedRows rows, int[] order, IntFunction<String> place, List<String> warnings) {
  /** Log returns that differ by more point to a split, since few dividends are so large. */
  private static final double LEAST_DISAGREEMENT = 0.08;

  /**
   * Whether the high is below the low, or the close far outside them. A close may lie a little
   * outside, as a settlement or a rounded price does.
   */
  public static boolean contradict(double high, double low, double close) {
    double slack = (high > low ? (high - low) / 2 : 0) + close / 1000;
    return high < low || close > high + slack || close < low - slack;
  }

  /** Returns the bars of the first rows in the order, or null if none has one. */
  @Nullable Bars bars(int count) {
    if (!rows.hasBars()) {
      return null;
    }
    double[][] fields = new double[3][count];
    int wrong = 0;
    int first = 0;
    boolean any = false;
    for (int i = 0; i < count; i++) {
      boolean contradict =
          contradict(rows.bar(order[i], 0), rows.bar(order[i], 1), rows.number(order[i], 0));
      if (contradict && wrong++ == 0) {
        first = order[i];
      }
      for (int field = 0; field < fields.length; field++) {
        fields[field][i] = contradict && field < 2 ? Double.NaN : rows.bar(order[i], field);
        any |= !Double.isNaN(fields[field][i]);
      }
    }
    if (wrong > 0) {
      warnings.add(
          "rows whose high and low were not used, because the high is below the low or the close lies far outside them: %s, first at %s (check --high and --low)"
              .formatted(wrong, place.apply(first)));
    }
    return any ? new Bars(fields[0], fields[1], fields[2]) : null;
  }

  /**
   * Warns of rows where the price contradicts the stated return, provided that the two agree on
   * most rows. The returns may be fractions or percentages.
   */
  void compareWithReturns(int count, String priceName) {
    String name = rows.returnsName();
    if (name.isEmpty()) {
      return;
    }
    for (double unit : new double[] {1, 0.01}) {
      int compared = 0;
      int agreeing = 0;
      int wrong = 0;
      int first = 0;
      for (int i = 1; i < count; i++) {
        double price = rows.number(order[i], 0);
        double change = Math.log(Math.abs(price / rows.number(order[i - 1], 0)));
        double stated = unit * rows.statedReturn(order[i]);
        // The column may hold log returns or simple ones.
        double error =
            Math.min(
                Math.abs(change - stated), Math.abs(change - Math.log1p(Math.max(-1, stated))));
        if (Double.isFinite(error) && (change != 0 || stated != 0)) {
          compared++;
          agreeing += error <= Math.abs(change) / 4 ? 1 : 0;
          if ((error > LEAST_DISAGREEMENT || price < 0) && wrong++ == 0) {
            first = order[i];
          }
        }
      }
      if (wrong > 0 && 2 * agreeing > compared) {
        warnings.add(
            "the prices in %s and the returns in %s disagree on %s row(s), first at %s, as where a price is not adjusted for splits or has a flag for its sign; give --value %s --encode return, and name any codes among the returns in --missing-values"
                .formatted(
                    Cell.shown(priceName),
                    Cell.shown(name),
                    wrong,
                    place.apply(first),
                    name.matches("\\w+") ? name : Cell.shown(name)));
      }
    }
  }
}
