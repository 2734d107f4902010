package mom.job.ml.internal;

import mom.job.internal.cli.FitArguments;
import mom.job.internal.pipeline.fit.FitOptions;

/**
 * A stage's parameters in the pipeline's own types.
 *
 * @param other those that were given as the command's text
 */
public record FrameOptions(FrameColumns columns, FitOptions fit, FitArguments other) {}
