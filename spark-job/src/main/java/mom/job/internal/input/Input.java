package mom.job.internal.input;

import java.util.List;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.storage.Storage;

/**
 * What was read.
 *
 * @param series one for each id, cached, in any order
 */
public record Input(Data<Series> series, List<Storage.Entry> files) {}
