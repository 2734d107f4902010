package mom.evaluation;

import java.io.Serializable;
import java.util.Optional;
import mom.encoding.SeriesData;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * A method that a model is compared with. It is scored as the model is: by its log density, or by
 * its log probability of the model's own bins. Immutable.
 */
public final class Baseline implements Serializable {
  private static final long serialVersionUID = 1;

  private static final String EWMA = "ewma";
  private static final String GJR = "gjr";
  private static final String RANGE_GJR = "range-gjr";

  private final String name;

  /** Null for GARCH and its variants, which are fitted when a series is scored. */
  private final @Nullable RegimeModel fitted;

  private Baseline(String name, @Nullable RegimeModel fitted) {
    this.name = name;
    this.fitted = fitted;
  }

  /** Returns another model, which was fitted on the same rows and has the same encoding. */
  public static Baseline of(String name, RegimeModel fitted) {
    return new Baseline(name, fitted);
  }

  /**
   * Returns {@link Garch#fit GARCH}, which is fitted to each series' own rows in each period. It
   * serves a model of one column: a continuous one, or one of binned changes. It sees only the rows
   * on which the price moved, and predicts the chance of a move from the last few rows.
   */
  public static Baseline garch() {
    return new Baseline("garch", null);
  }

  /** As {@link #garch}, for the {@linkplain Garch#fitEwma moving average of squares}. */
  public static Baseline ewma() {
    return new Baseline(EWMA, null);
  }

  /** As {@link #garch}, for {@linkplain Garch#fitGjr GJR-GARCH with skewed errors}. */
  public static Baseline gjr() {
    return new Baseline(GJR, null);
  }

  /**
   * As {@link #garch}, for {@linkplain Garch#fitRangeGjr GJR-GARCH with the true range} of the
   * series' {@linkplain SeriesData#bars bars}. Without highs and lows it is {@link #gjr}.
   */
  public static Baseline rangeGjr() {
    return new Baseline(RANGE_GJR, null);
  }

  /** Returns the name that its scores go by. */
  public String name() {
    return name;
  }

  /** Refuses a model whose scores would not be comparable. */
  void checkAgainst(RegimeModel model) {
    if (fitted != null && !fitted.encoding().equals(model.encoding())) {
      throw new IllegalArgumentException(
          "the baseline "
              + name
              + " has another encoding than the model, so their scores differ in kind");
    } else if (fitted == null
        && (model.encoding().valueColumns() > 1
            || !(ModelPredictor.scoresDensities(model)
                || model.encoding().types().get(0).addsUp()))) {
      throw new IllegalArgumentException(
          "the baseline "
              + name
              + " needs a model of one column: a continuous one, or one of binned changes");
    }
  }

  /**
   * Prepares to predict the rows that follow the known ones.
   *
   * @param known how many of the rows the model was fitted on
   */
  Predictor predictor(RegimeModel model, SeriesData rows, int known) {
    return fitted != null
        ? new ModelPredictor(fitted, rows, known)
        : GarchPredictor.of(this::fit, model, rows, known);
  }

  private Optional<Garch> fit(double[] returns, double[] ranges) {
    return switch (name) {
      case EWMA -> Garch.fitEwma(returns);
      case GJR -> Garch.fitGjr(returns);
      case RANGE_GJR -> Garch.fitRangeGjr(returns, ranges);
      default -> Garch.fit(returns);
    };
  }
}
