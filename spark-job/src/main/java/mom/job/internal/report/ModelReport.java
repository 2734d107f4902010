package mom.job.internal.report;

import java.io.Serializable;
import java.util.List;
import mom.diagnostics.StateSummary;
import mom.encoding.EncodingType;
import mom.internal.em.RestartOutcome;
import mom.model.RegimeModel;

/**
 * One model in the report; a pool has one for all its series.
 *
 * @param encoding of the first value column
 * @param states by state number
 * @param restarts empty when it was not trained in this run
 */
public record ModelReport(
    String id,
    EncodingType encoding,
    List<StateSummary> states,
    List<String> warnings,
    RegimeModel model,
    List<RestartOutcome> restarts)
    implements Serializable {}
