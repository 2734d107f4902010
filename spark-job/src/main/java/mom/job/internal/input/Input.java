package mom.job.internal.input;

import java.util.List;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.storage.Storage;

/**
 * The series that were read, and the files that they came from.
 *
 * @param series one for each id, cached, in any order
 */
public record Input(Data<Series> series, List<Storage.Entry> files) {}
