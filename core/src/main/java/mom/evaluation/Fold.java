package mom.evaluation;

import java.io.Serializable;
import java.util.List;
import mom.model.RegimeModel;

/**
 * The models that were fitted for one period.
 *
 * @param baselines what the model is compared with, under the same encoding
 */
public record Fold(Schedule.Period period, RegimeModel model, List<RegimeModel> baselines)
    implements Serializable {}
