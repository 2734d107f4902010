package mom.evaluation;

import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * One row as the models of its period saw it. Later versions may add components, so do not
 * construct one.
 *
 * @param row its place in the series, from 0
 * @param scored false if it is missing, or is a category that no earlier row had
 * @param outcome its {@linkplain RegimeModel#outcomeAt name}, if it has one
 * @param logScores under the model, and then under each baseline
 * @param filtered each state's probability under the model, given the rows up to this one
 * @param trainedTo the time of the last observation that those models were fitted on
 */
public record Prediction(
    int row,
    boolean scored,
    @Nullable String outcome,
    double[] logScores,
    double[] filtered,
    long trainedTo) {}
