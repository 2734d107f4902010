package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether one series of a run has failed, its warnings and its model. */
public final class SeriesStatus implements Serializable {
  private static final long serialVersionUID = 1;

  /** The failure and the warnings of a series, as they travel from one task to another. */
  public record Notes(@Nullable String failure, List<String> warnings) implements Serializable {
    /** The failure, if there is one, and then the warnings. */
    public String text() {
      String warned = String.join("; ", warnings);
      return failure == null ? warned : warned.isEmpty() ? failure : failure + "; " + warned;
    }
  }

  private final SeriesProfile profile;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable String model;
  private @Nullable String failure;
  private boolean carriedOver;

  public SeriesStatus(Series series) {
    profile = SeriesProfile.of(series);
    profile.warnings().forEach(this::warn);
    failure = profile.failure();
  }

  public String id() {
    return profile.id();
  }

  public SeriesProfile profile() {
    return profile;
  }

  public Optional<String> model() {
    return Optional.ofNullable(model);
  }

  void assign(String modelId) {
    model = modelId;
  }

  /** Gives a series that has failed the model that it had in the previous run. */
  public void carryOver(String modelId) {
    model = modelId;
    carriedOver = true;
  }

  public boolean isLive() {
    return failure == null;
  }

  /** Fails the series, unless it has failed already. */
  public void fail(String reason) {
    if (failure == null) {
      failure = reason;
    }
  }

  /** Does work on a live series. A {@link SeriesProblem} fails it, and the result is then null. */
  public <R> @Nullable R attempt(Supplier<R> work) {
    try {
      return isLive() ? work.get() : null;
    } catch (SeriesProblem problem) {
      fail(problem.reason());
      return null;
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  public Notes notes() {
    return new Notes(failure, warnings());
  }

  public void adopt(Notes notes) {
    notes.warnings().forEach(this::warn);
    Optional.ofNullable(notes.failure()).ifPresent(this::fail);
  }

  /** What the tables say of the series. */
  public String message() {
    return notes().text() + (carriedOver ? "; its last good model is carried over" : "");
  }
}
