package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.List;
import mom.evaluation.ScoreAccumulator;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.report.SeriesReport;
import org.jspecify.annotations.Nullable;

/**
 * What the driver learns of one series' evaluation.
 *
 * @param states the most that any of its models had
 * @param converged whether every one of its fits did, where that was asked for
 * @param last its model's last fit; null in all but one series of a pool
 */
public record SeriesScores(
    ScoreAccumulator sums,
    int fits,
    int states,
    boolean converged,
    List<String> warnings,
    SeriesReport report,
    @Nullable DescribedModel last)
    implements Serializable {}
