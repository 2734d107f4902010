package mom.internal.discrete.training;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.prior.Prior;
import mom.internal.discrete.prior.ShrinkageTarget;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import mom.model.Parameter;
import org.jspecify.annotations.Nullable;

/** Turns a flat array of parameters into a model. */
record ModelExport(
    PairTable table,
    ParameterLayout layout,
    EmSettings settings,
    Start start,
    String id,
    DiscreteFamily family) {
  /** A smoothed row leaves at least this to its unlisted symbols, so rounding cannot erase them. */
  private static final double LEAST_REST = 1e-12;

  ModelBuilder start(double[] theta) {
    return build(theta, Prior.none(layout), EnumSet.allOf(Parameter.class));
  }

  ModelBuilder fitted(double[] theta, Prior prior) {
    return build(theta, prior, settings.frozen());
  }

  /**
   * Whether inference may cross a gap by the fallback of an empty row. Training gives such a route
   * no weight, so the two likelihoods can then differ.
   */
  boolean fallsBackInGaps(double[] theta) {
    if (!table.hasGaps()) {
      return false;
    }
    for (int context = 0; context < table.contexts(); context++) {
      for (int x = 0; x < layout.states(); x++) {
        double sum = 0;
        for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
          sum += theta[layout.q(pair, x)];
        }
        if (sum == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * What training did not change is copied from the given model, which may list more than the table
   * holds.
   */
  private ModelBuilder build(double[] theta, Prior prior, Set<Parameter> unchanged) {
    double[][] p = new double[layout.states()][];
    Arrays.setAll(p, x -> Arrays.copyOfRange(theta, layout.p(x, 0), layout.p(x + 1, 0)));
    ModelBuilder builder =
        Model.builder(family.alphabet(), p)
            .id(id)
            .encoding(family.encoding())
            .order(Math.max(1, settings.order()))
            .independent(settings.order() == 0)
            .conditionOn(settings.conditionOn());
    Model given = (Model) start.model();
    ShrinkageTarget target = unchanged.contains(Parameter.Q) ? null : prior.target();
    for (int x = 0; x < layout.states(); x++) {
      int state = x;
      if (given != null && unchanged.contains(Parameter.Q)) {
        given
            .listedQ(x)
            .forEach(
                (history, row) -> row.forEach((y, value) -> builder.q(state, history, y, value)));
        builder.backoff(x, given.backoff(x));
      } else if (settings.order() == 0) {
        builder.backoff(x, emission(theta, x));
      } else {
        listRows(builder, theta, x, target);
      }
      for (int first = 0; first < layout.starts(); first++) {
        if (theta[layout.mu(first, x)] > 0) {
          builder.mu(
              x,
              settings.order() == 0 ? History.of(0) : history(table.startContext(first)),
              theta[layout.mu(first, x)]);
        }
      }
    }
    return builder;
  }

  private History history(int context) {
    return table.codes().history(table.contextCode(context));
  }

  /** A state that got no weight has no emission, and is given even odds to stay valid. */
  private double[] emission(double[] theta, int state) {
    double[] emission = new double[table.symbols()];
    Arrays.fill(
        emission, theta[layout.rest(0, state)] / Math.max(1, emission.length - table.pairs()));
    for (int pair = 0; pair < table.pairs(); pair++) {
      emission[table.symbolOf(pair)] = theta[layout.q(pair, state)];
    }
    if (Simplex.sum(emission, 0, emission.length) == 0) {
      Arrays.fill(emission, 1.0 / emission.length);
    }
    return emission;
  }

  private void listRows(
      ModelBuilder builder, double[] theta, int state, @Nullable ShrinkageTarget target) {
    for (int context = 0; context < table.contexts(); context++) {
      History history = history(context);
      int from = table.rowStart(context);
      int to = table.rowStart(context + 1);
      double rest = theta[layout.rest(context, state)];
      double scale =
          target != null && to - from < table.symbols() && rest < LEAST_REST ? 1 - LEAST_REST : 1;
      for (int pair = from; pair < to; pair++) {
        if (theta[layout.q(pair, state)] > 0) {
          builder.q(state, history, table.symbolOf(pair), scale * theta[layout.q(pair, state)]);
        }
      }
      if (target != null && target.reach() >= 0) {
        listNearSymbols(builder, state, context, rest, target);
      }
    }
    if (target != null) {
      builder.backoff(state, target.backoff(state));
    }
  }

  /** Lists the unseen symbols near the previous one, because a backoff cannot favour them. */
  private void listNearSymbols(
      ModelBuilder builder, int state, int context, double rest, ShrinkageTarget target) {
    int previous = table.lastSymbol(context);
    double unlisted = 1;
    for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
      unlisted -= target.probability(state, previous, table.symbolOf(pair));
    }
    for (int y = Math.max(0, previous - target.reach());
        y <= Math.min(table.symbols() - 1, previous + target.reach());
        y++) {
      if (table.pairOf(context, y) < 0) {
        builder.q(
            state, history(context), y, rest * target.probability(state, previous, y) / unlisted);
      }
    }
  }
}
