package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;

/** The columns of a model's covariates, by what they enter. One column may have several uses. */
public record Covariates(List<String> mean, List<String> transitions, List<String> scale)
    implements Serializable {
  public static final Covariates NONE = new Covariates(List.of(), List.of(), List.of());

  public Covariates {
    mean = List.copyOf(mean);
    transitions = transitions.stream().distinct().toList();
    scale = scale.stream().distinct().toList();
  }

  public static Covariates of(SeriesEncoding encoding) {
    return encoding instanceof ContinuousEncoding own
        ? new Covariates(own.covariates(), own.transitionCovariates(), own.scaleCovariates())
        : NONE;
  }

  /** Returns the columns that are read, in the order of {@link SeriesEncoding#inputs}. */
  public List<String> columns() {
    return encoding(List.of(EncodingType.LEVEL)).inputs();
  }

  /** Returns the number of columns. */
  public int size() {
    return columns().size();
  }

  /** Returns the same uses, with another name for each of the {@link #columns}. */
  public Covariates named(List<String> names) {
    List<String> columns = columns();
    UnaryOperator<List<String>> renamed =
        own -> own.stream().map(column -> names.get(columns.indexOf(column))).toList();
    return new Covariates(renamed.apply(mean), renamed.apply(transitions), renamed.apply(scale));
  }

  /** Returns these, with another model's for each use that has none. */
  public Covariates or(Covariates usual) {
    return new Covariates(
        mean.isEmpty() ? usual.mean : mean,
        transitions.isEmpty() ? usual.transitions : transitions,
        scale.isEmpty() ? usual.scale : scale);
  }

  /** Returns the encoding of some value columns beside these covariates. */
  public ContinuousEncoding encoding(List<EncodingType> values) {
    return new ContinuousEncoding(values, mean, new TreeMap<>(), transitions, scale);
  }
}
