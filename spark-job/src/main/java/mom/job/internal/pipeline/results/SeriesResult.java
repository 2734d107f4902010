package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.store.FilterState;
import org.jspecify.annotations.Nullable;

/**
 * What the driver learns of one series' results.
 *
 * @param outgrown how its values have left the range of its bins, if they have
 * @param impossible its first observation that scores minus infinity, if there is one
 */
public record SeriesResult(
    int observations,
    double logLikelihood,
    int state,
    double probability,
    double viterbiLogProbability,
    @Nullable Integer viterbiX0,
    @Nullable String viterbiY0,
    @Nullable String outgrown,
    @Nullable String impossible,
    SeriesReport report,
    FilterState last,
    boolean hasRisk)
    implements Serializable {}
