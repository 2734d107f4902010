package mom.job.internal.pipeline.encode;

import mom.inference.Smoother;
import mom.job.internal.dataset.Series;
import mom.model.Model;
import mom.model.Sequence;

/** A series encoded under a model, with the way back from a symbol's position to its row. */
public final class Rows {
  private final Model model;
  private final Sequence sequence;
  private final int firstRow;
  private final int observations;

  /**
   * Encodes the series.
   *
   * @throws SeriesProblem if it does not suit the model, or has nothing to score
   */
  public Rows(Series series, Model model) {
    this.model = model;
    observations =
        new Columns(series, Columns.typesOf(model.encoding())).observations(model.conditionOn());
    sequence = Encoder.encode(series, model.encoding());
    firstRow = Encoder.firstRow(model.encoding());
  }

  public Sequence sequence() {
    return sequence;
  }

  /** The symbols that are scored and not missing. */
  public int observations() {
    return observations;
  }

  public int rowOf(int position) {
    return position + firstRow;
  }

  public int firstScoredRow() {
    return rowOf(model.conditionOn());
  }

  public Smoother smoothed() {
    return new Smoother(model, sequence);
  }
}
