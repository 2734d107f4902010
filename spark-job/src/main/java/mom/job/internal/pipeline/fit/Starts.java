package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mom.internal.math.Hashes;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Digest;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredModels;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Where the training of each model begins.
 *
 * @param keepsBins whether a previous model's bins stay
 * @param sameOptions whether the previous run trained as this one does
 */
public record Starts(
    @Nullable StoredModels init,
    @Nullable StoredModels previous,
    boolean keepsBins,
    boolean sameOptions,
    @Nullable LabelsFile labels,
    @Nullable LabelsFile known,
    double @Nullable [][] p)
    implements Serializable {

  /**
   * Returns a model's start.
   *
   * @throws SeriesProblem if {@code --init} has none for it
   */
  Initialization of(String model, Consumer<String> warnings) {
    RegimeModel earlier = previous == null ? null : previous.find(model);
    return earlier != null
        ? new Initialization(null, earlier, null, known, null)
        : new Initialization(given(model, warnings), null, labels, known, p);
  }

  /** Whether a model may go on from the previous run's with no other start. */
  boolean goesUnchallenged(Pool<Series> pool, @Nullable RegimeModel earlier) {
    if (earlier == null || !Challenges.hasFewMaxima(earlier)) {
      return false;
    }
    boolean alone = pool.live().size() == 1 && pool.live().get(0).id().equals(pool.model());
    SeriesRecord then =
        previous != null && sameOptions && alone ? previous.series().find(pool.model()) : null;
    return then != null
        && then.model().equals(pool.model())
        && pool.visit("finding new rows", now -> Challenges.canWait(then.fingerprint(), now))
            .get(0);
  }

  /** Returns a model's start in {@code --init}, or null without that option. */
  public @Nullable RegimeModel given(String model, Consumer<String> warnings) {
    return init == null
        ? null
        : init.get(init.has(model) ? model : init.modelFor(model, null, warnings));
  }

  /** Returns the previous model whose state numbers a series' new model is to keep. */
  public @Nullable RegimeModel earlier(String model, String series) {
    return previous == null
        ? null
        : previous.find(previous.has(model) ? model : previous.modelOfSeries(series).orElse(model));
  }

  /** Whether a model's id is that of a pool of the previous run. */
  public boolean wasPool(String model) {
    return previous != null && previous.pools().has(model);
  }

  /**
   * Checks the labels against the series, and returns a checksum that tells whether the starts have
   * changed since an interrupted run.
   */
  public long check(Data<Series> series, Assignment assignment) {
    long checksum =
        Stream.of(init, previous)
            .filter(Objects::nonNull)
            .mapToLong(StoredModels::checksum)
            .reduce(0, Hashes::mix);
    for (LabelsFile periods : Stream.of(labels, known).filter(Objects::nonNull).toList()) {
      Labelled found =
          series.digest("applying the labels", partition -> new Labelled(periods, assignment));
      periods.requireKnown(found.ids);
      checksum = Hashes.mix(checksum, found.checksum);
    }
    return checksum;
  }

  private static final class Labelled implements Digest<Series, Labelled> {
    private static final long serialVersionUID = 1;
    private final transient LabelsFile labels;
    private final transient Assignment assignment;
    final Set<String> ids = new HashSet<>();
    long checksum;

    Labelled(LabelsFile labels, Assignment assignment) {
      this.labels = labels;
      this.assignment = assignment;
    }

    @Override
    public void add(Series series) {
      if (labels.names(series.id())) {
        ids.add(series.id());
      }
      if (assignment.modelOf(series) != null) {
        checksum +=
            Hashes.mix(RowDigest.of(series.id()), Arrays.hashCode(labels.states(series, -1)));
      }
    }

    @Override
    public void merge(Labelled later) {
      ids.addAll(later.ids);
      checksum += later.checksum;
    }
  }
}
