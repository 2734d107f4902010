package mom.job.internal.dataset;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether one series of a run has failed, its warnings and its model. It lives on the driver. */
public final class SeriesStatus {
  private final SeriesProfile profile;
  private final Set<String> warnings;
  private @Nullable String model;
  private @Nullable String failure;

  SeriesStatus(SeriesProfile profile) {
    this.profile = profile;
    this.warnings = new LinkedHashSet<>(profile.warnings());
    this.failure = profile.failure();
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

  public void assign(String modelId) {
    model = modelId;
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

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** The failure, if there is one, and then the warnings. */
  public String message() {
    return Stream.concat(Stream.ofNullable(failure), warnings.stream())
        .collect(Collectors.joining("; "));
  }
}
