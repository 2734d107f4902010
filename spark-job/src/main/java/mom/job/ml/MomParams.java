package mom.job.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * The parameters of {@link MomEstimator} and {@link MomModel}. One that is not set has the default
 * of the command's option of the same name.
 */
public interface MomParams extends Params {
  /** Returns the parameter for the column of series ids. The default is {@code id}. */
  default Param<String> idCol() {
    return new Param<>(uid(), "idCol", "column of series ids");
  }

  /**
   * Returns the parameter for the column of dates, timestamps or steps. The default is {@code
   * time}.
   */
  default Param<String> timeCol() {
    return new Param<>(uid(), "timeCol", "column of dates, timestamps or step numbers");
  }

  /** Returns the parameter for the columns of values. The default is {@code value}. */
  default StringArrayParam valueCols() {
    return new StringArrayParam(
        this, "valueCols", "columns of values; several make a joint symbol");
  }

  /** Returns the parameter for the column whose series share a model. */
  default Param<String> poolCol() {
    return new Param<>(uid(), "poolCol", "one model for each value of this column");
  }

  /**
   * Returns the parameter for what begins the added columns' names. The default is {@code regime_}.
   */
  default Param<String> outputPrefix() {
    return new Param<>(uid(), "outputPrefix", "begins the name of every added column");
  }

  /** Returns the parameter for whether all series share one model. */
  default BooleanParam pool() {
    return new BooleanParam(uid(), "pool", "one model for all series");
  }

  /** Returns the parameter for what is turned into symbols. */
  default Param<String> encode() {
    return new Param<>(
        uid(), "encode", "log-return, difference, return, log-level, level or category");
  }

  /** Returns the parameter for the kind of model. */
  default Param<String> observations() {
    return new Param<>(
        uid(), "observations", "markov, independent, gaussian, student-t, poisson or volatility");
  }

  /** Returns the parameter for the columns that enter the mean of a continuous model. */
  default StringArrayParam covariateCols() {
    return new StringArrayParam(
        this, "covariateCols", "columns that enter the mean of a continuous model");
  }

  /** Returns the parameter for the columns in which the log odds of the transitions are linear. */
  default StringArrayParam transitionCovariateCols() {
    return new StringArrayParam(
        this,
        "transitionCovariateCols",
        "columns in which the log odds of the transitions are linear");
  }

  /** Returns the parameter for the columns in which the logarithm of the scale is linear. */
  default StringArrayParam scaleCovariateCols() {
    return new StringArrayParam(
        this, "scaleCovariateCols", "columns in which the logarithm of the scale is linear");
  }

  /** Returns the parameter for the number of bins. */
  default IntParam bins() {
    return new IntParam(uid(), "bins", "number of bins");
  }

  /** Returns the parameter for the number of hidden states. */
  default IntParam states() {
    return new IntParam(
        uid(), "states", "number of hidden states; volatility brings its own default");
  }

  /** Returns the parameter for how many earlier symbols the next one depends on. */
  default IntParam order() {
    return new IntParam(
        uid(),
        "order",
        "how many earlier observations the next one depends on; volatility brings its own default");
  }

  /** Returns the parameter for the pseudo-observations in each row of q. */
  default DoubleParam prior() {
    return new DoubleParam(
        uid(), "prior", "pseudo-observations in each row of q (default: from the data)");
  }

  /** Returns the parameter for the number of starts. */
  default IntParam restarts() {
    return new IntParam(
        uid(),
        "restarts",
        "starts for each model; volatility and a given start bring their own defaults");
  }

  /** Returns the parameter that decides the random starts. */
  default LongParam seed() {
    return new LongParam(uid(), "seed", "decides the random starts");
  }

  /** Returns the parameter for any other options of the command. */
  default StringArrayParam options() {
    return new StringArrayParam(this, "options", "other options of mom fit, such as --states=1..4");
  }
}
