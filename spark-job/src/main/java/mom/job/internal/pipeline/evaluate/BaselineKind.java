package mom.job.internal.pipeline.evaluate;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import mom.evaluation.Baseline;
import mom.internal.em.EmSettings;
import mom.job.internal.EnumNames;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.ObservationKind;
import mom.model.Emission;
import mom.model.RegimeModel;

/** The values of {@code --baselines}. */
public enum BaselineKind {
  HMM("hidden Markov model"),
  CHAIN("plain chain"),
  GARCH("GARCH(1,1), t errors"),
  GJR("GJR-GARCH, skewed errors"),
  RANGE_GJR("GJR with the true range"),
  EWMA("EWMA(0.94), t errors"),
  AR("one-state autoregression"),
  IID("independent draws");

  /** The chain and the independent draws get just enough smoothing to call nothing impossible. */
  private static final double PLAIN_PRIOR = 1;

  private final String description;

  BaselineKind(String description) {
    this.description = description;
  }

  /** Returns the baseline whose scores go by this name. */
  static BaselineKind named(String name) {
    return Arrays.stream(values())
        .filter(kind -> kind.toString().equals(name))
        .findFirst()
        .orElseThrow();
  }

  String description() {
    return description;
  }

  /** Says why this has no meaning for a model, if it has none. */
  Optional<String> conflict(ModelShape model) {
    String reason =
        switch (this) {
          case HMM, CHAIN ->
              model.continuous()
                  ? "predicts symbols, whose probabilities cannot be compared with a continuous model's density; use ar or iid"
                  : null;
          case AR ->
              model.continuous()
                  ? null
                  : "needs --observations gaussian, student-t, poisson or volatility; for symbols, use chain";
          case GARCH, GJR, RANGE_GJR, EWMA -> {
            if (model.types().size() > 1) {
              yield "models one column, and has no joint distribution for several; drop it, or give one --value";
            } else if (model.emission() == Emission.POISSON) {
              yield "has a density, which cannot be compared with the probabilities of counts; use ar or iid";
            }
            yield model.continuous() || model.types().get(0).addsUp()
                ? null
                : "needs returns or differences, not the symbols of --encode "
                    + model.types().get(0);
          }
          case IID -> null;
        };
    return Optional.ofNullable(reason).map(text -> "the baseline " + this + " " + text);
  }

  /** Returns the baseline if it fits itself to each series. Any other has {@link #settings}. */
  Optional<Baseline> ofEachSeries() {
    return Optional.ofNullable(
        switch (this) {
          case GARCH -> Baseline.garch();
          case GJR -> Baseline.gjr();
          case RANGE_GJR -> Baseline.rangeGjr();
          case EWMA -> Baseline.ewma();
          case HMM, CHAIN, AR, IID -> null;
        });
  }

  /** Returns how to fit this in the family of a model, which was fitted with {@code like}. */
  EmSettings settings(RegimeModel model, EmSettings like, FitOptions options) {
    boolean continuous = ObservationKind.of(model).emission() != null;
    int states = this == HMM ? model.states() : 1;
    int order = this == CHAIN || this == AR ? Math.max(1, like.order()) : 0;
    Double prior = options.prior();
    if (!continuous && this != HMM && like.smoothed()) {
      prior = PLAIN_PRIOR;
    }
    return new EmSettings(
            states,
            order,
            Math.max(like.conditionOn(), continuous ? order : 0),
            this == HMM
                ? Objects.requireNonNullElse(options.restarts(), EmSettings.DEFAULT_RESTARTS)
                : 1,
            like.seed(),
            prior,
            // --max-iterations 0 keeps a given start as it is, but a baseline has none to keep.
            like.maxIterations() == 0 ? EmSettings.DEFAULT_MAX_ITERATIONS : like.maxIterations(),
            like.tolerance(),
            like.plain(),
            Set.of(),
            states > 1 ? like.duration() : null)
        .withRestartsAsked(!like.stopsEarly());
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
