package mom.job.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import mom.job.internal.dataset.Tally;
import mom.job.internal.distributed.Plan;
import mom.job.internal.engine.Digest;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.results.Change;
import mom.job.internal.pipeline.results.Decoded;
import mom.job.internal.pipeline.results.FutureCovariates;
import mom.job.internal.pipeline.results.ResultTables;
import mom.job.internal.pipeline.results.SeriesResult;
import mom.job.internal.report.ClosingSummary;
import mom.job.internal.report.Flag;
import mom.job.internal.report.ReportDigest;
import mom.job.internal.report.Reported;
import org.jspecify.annotations.Nullable;

/** All that the driver learns of the results of {@code fit} or {@code apply}. */
final class RunDigest implements Digest<SeriesResult, RunDigest> {
  private static final long serialVersionUID = 1;

  final Tally tally = new Tally();
  final ResultTables tables = new ResultTables();
  final ReportDigest report = new ReportDigest();
  final ClosingSummary closing = new ClosingSummary();

  /** For {@code run.json}. */
  final SortedMap<String, Long> counts = new TreeMap<>();

  /** This can grow with the series, because {@code run.json} lists them. */
  final List<String> vanished = new ArrayList<>();

  /** The names that the covariates have in the input and in the models. */
  final Set<String> covariates = new TreeSet<>();

  private final boolean hasPrevious;
  private long modelNanos;
  private long decodeNanos;
  private @Nullable Map<String, Object> settings;

  RunDigest(boolean hasPrevious) {
    this.hasPrevious = hasPrevious;
  }

  @Override
  public void add(SeriesResult result) {
    tables.add(result);
    modelNanos += result.modelNanos();
    decodeNanos += result.decodeNanos();
    Optional.ofNullable(result.status()).ifPresent(tally::add);
    Reported reported = result.reported();
    if (reported != null) {
      report.add(reported);
      closing.add(reported);
    }
    Decoded decoded = result.decoded();
    if (decoded != null) {
      counts.merge("observations", (long) decoded.encoded().scored(), Long::sum);
      count("outgrown", decoded.outgrown() != null);
      FutureCovariates.names(decoded.encoded().series(), decoded.model())
          .forEach(covariates::addAll);
    }
    Optional.ofNullable(result.model()).ifPresent(this::addModel);
    if (hasPrevious) {
      addChange(result);
    }
  }

  private void addModel(DescribedModel model) {
    count("models", true);
    DescribedModel.Training training = model.training();
    if (training != null) {
      counts.merge("e_steps", training.eSteps(), Long::sum);
      count("plan_task", training.plan() == Plan.TASK);
      count("plan_reduce", training.plan() == Plan.REDUCE);
      count("warm_started", training.warm());
      count("challenger_won", training.warm() && training.firstLost());
      agree(ResolvedSettings.of(model.model()));
    }
  }

  private void addChange(SeriesResult result) {
    Change change = result.change();
    count("changed", result.changedState());
    for (Flag flag : Flag.values()) {
      count(flag.name().toLowerCase(Locale.ROOT), change.flag() == flag);
    }
    count("vanished", change.vanished());
    count("revised", change.revised());
    count("stale", change.stale());
    if (change.vanished()) {
      vanished.add(result.id());
    }
  }

  private void count(String name, boolean holds) {
    counts.merge(name, holds ? 1L : 0L, Long::sum);
  }

  private void agree(Map<String, Object> other) {
    if (settings == null) {
      settings = other;
    } else {
      settings.entrySet().retainAll(other.entrySet());
    }
  }

  @Override
  public void merge(RunDigest later) {
    tally.merge(later.tally);
    tables.merge(later.tables);
    report.merge(later.report);
    closing.merge(later.closing);
    later.counts.forEach((name, count) -> counts.merge(name, count, Long::sum));
    vanished.addAll(later.vanished);
    covariates.addAll(later.covariates);
    modelNanos += later.modelNanos;
    decodeNanos += later.decodeNanos;
    Optional.ofNullable(later.settings).ifPresent(this::agree);
  }

  /** Returns, by option name, the values on which all trained models agree. */
  Map<String, Object> settings() {
    return settings == null ? Map.of() : settings;
  }

  /** Returns the share of the tasks' time that went into models, and not into decoding. */
  double modelShare() {
    return (double) modelNanos / Math.max(1, modelNanos + decodeNanos);
  }
}
