package mom.internal.discrete.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmRun;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.model.History;
import mom.model.Model;
import mom.model.Parameter;
import org.jspecify.annotations.Nullable;

/** The start of each restart: the given one first, then random ones that keep what it fixes. */
final class RestartStarts implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a warm start gives to a pair that the earlier model ruled out. */
  private static final double LEAST_PROBABILITY = 1e-6;

  private final PairTable table;
  private final ParameterLayout layout;
  private final EmSettings settings;
  private final Start start;
  private final RandomStarts random;

  /** Restart 0 as far as it is given; elsewhere a random start. */
  private final double[] given;

  RestartStarts(
      PairTable table,
      ParameterLayout layout,
      EmSettings settings,
      Start start,
      @Nullable LabelCounts labels) {
    this.table = table;
    this.layout = layout;
    this.settings = settings;
    this.start = start;
    random = new RandomStarts(table, layout, settings.seed());
    Model model = (Model) start.model();
    given =
        model != null
            ? fromModel(model)
            : labels != null
                ? fromLabels(labels)
                : Simplex.normalize(table, layout, random.weights(0));
    double[][] p = start.p();
    for (int x = 0; p != null && x < p.length; x++) {
      System.arraycopy(p[x], 0, given, layout.p(x, 0), p.length);
    }
    if (start.warm()) {
      liftZeros();
    }
  }

  private double[] fromModel(Model model) {
    EmissionTable emissions = EmissionTable.of(model);
    double[] theta = new double[layout.size()];
    for (int x = 0; x < layout.states(); x++) {
      for (int to = 0; to < layout.states(); to++) {
        theta[layout.p(x, to)] = model.p(x, to);
      }
      boolean hasBackoff = Arrays.stream(model.backoff(x)).anyMatch(weight -> weight > 0);
      for (int context = 0; context < table.contexts(); context++) {
        double listed = 0;
        for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
          theta[layout.q(pair, x)] =
              emissions.probability(table.contextCode(context), table.symbolOf(pair), x);
          listed += theta[layout.q(pair, x)];
        }
        theta[layout.rest(context, x)] = listed > 0 || hasBackoff ? Math.max(0, 1 - listed) : 0;
      }
      for (Map.Entry<History, Double> entry : model.mu(x).entrySet()) {
        long code = settings.order() == 0 ? 0 : table.codes().of(entry.getKey());
        theta[layout.mu(table.startOf(table.contextOf(code)), x)] += entry.getValue();
      }
    }
    return theta;
  }

  /** As in the paper: each time that y came before the first symbol adds q(y, first) to mu. */
  private double[] fromLabels(LabelCounts labels) {
    double[] theta = Simplex.normalize(table, layout, labels.weights(table, layout));
    table.forEachOpening(
        (first, pair, sequences) -> {
          for (int x = 0; x < layout.states(); x++) {
            theta[layout.mu(first, x)] +=
                sequences
                    * (pair < 0 ? 1 : Math.max(1, table.seen(pair)) * theta[layout.q(pair, x)]);
          }
        });
    Simplex.normalize(theta, layout.mu(0, 0), layout.starts() * layout.states());
    return theta;
  }

  /** EM cannot move a parameter off 0, and new data may need what the earlier model ruled out. */
  private void liftZeros() {
    double[] before = given.clone();
    for (int x = 0; x < layout.states(); x++) {
      for (int pair = 0; pair < table.pairs(); pair++) {
        given[layout.q(pair, x)] =
            Math.max(given[layout.q(pair, x)], table.isNeeded(pair) ? LEAST_PROBABILITY : 0);
      }
      for (int first = 0; first < layout.starts(); first++) {
        given[layout.mu(first, x)] =
            Math.max(given[layout.mu(first, x)], LEAST_PROBABILITY / layout.starts());
      }
    }
    Simplex.normalize(table, layout, given);
    Simplex.copy(layout, settings.frozen(), before, given);
  }

  double[] given() {
    return given;
  }

  /** Returns the random start of one of the short runs that choose the prior. */
  double[] shortRun(int number, boolean lasting) {
    return constrained(random.shortRunWeights(number, lasting));
  }

  double[] random(int restart) {
    return constrained(random.weights(restart));
  }

  double[] recombined(int restart, List<EmRun> parents) {
    return constrained(
        Crossover.child(
            table, layout, parents, random(restart), random.generator(restart).split()));
  }

  /** Normalises weights into a start with the given start's structural zeros and frozen parts. */
  private double[] constrained(double[] weights) {
    for (int slot = 0; slot < weights.length; slot++) {
      boolean symbols = slot >= layout.q(0, 0);
      boolean rest = slot >= layout.rest(0, 0) && slot < layout.mu(0, 0);
      if (!symbols || (keepsZeros() && !rest)) {
        weights[slot] = given[slot] == 0 ? 0 : Math.max(weights[slot], LEAST_PROBABILITY);
      }
    }
    Simplex.normalize(table, layout, weights);
    Simplex.copy(layout, fixed(), given, weights);
    return weights;
  }

  /** Whether zeros in the given q and mu are part of the model. */
  boolean keepsZeros() {
    return start.givesEmissions() && !start.warm() && !settings.smoothed();
  }

  private Set<Parameter> fixed() {
    if (start.givesEmissions()) {
      return settings.frozen();
    }
    return start.p() != null && settings.frozen().contains(Parameter.P)
        ? Set.of(Parameter.P)
        : Set.of();
  }

  /** Whether known states, zeros or frozen parts tie each state to its number in every restart. */
  boolean pinsStates() {
    return start.known()
        || !fixed().isEmpty()
        || keepsZeros()
        || Arrays.stream(given, 0, layout.q(0, 0)).anyMatch(p -> p == 0);
  }
}
