package mom.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import mom.testing.Case;
import mom.testing.Enumeration;
import mom.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One update of Algorithm 1 against expected counts taken from the listing of all paths. */
class OneUpdateTest {
  private static final double ROUNDING = 1e-10;

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void oneSequence(Case given) {
    for (Sequence sequence : usable(given)) {
      check(given.model(), List.of(sequence));
    }
  }

  @ParameterizedTest
  @MethodSource("mom.testing.Case#all")
  void severalSequences(Case given) {
    List<Sequence> sequences = usable(given);
    if (!sequences.isEmpty()) {
      check(given.model(), sequences);
    }
  }

  /** Training crosses no gap by an empty row's fallback, which the listing does. */
  private static List<Sequence> usable(Case given) {
    return given.sequences().stream()
        .filter(
            sequence -> Double.isFinite(new Enumeration(given.model(), sequence).logLikelihood()))
        .filter(
            sequence ->
                given.kind() != Models.Kind.EMPTY_ROWS
                    || IntStream.range(0, sequence.length()).allMatch(t -> sequence.symbol(t) >= 0))
        .toList();
  }

  private static void check(Model start, List<Sequence> sequences) {
    Counts counts = new Counts(start);
    sequences.forEach(counts::add);
    Fit fit = Trainer.from(start).prior(0).plain(true).tolerance(0).maxIterations(1).fit(sequences);
    Model model = fit.model();

    assertThat(fit.summary().trace()[0]).isCloseTo(counts.logLikelihood, within(ROUNDING));
    for (int x = 0; x < start.states(); x++) {
      double[] p = normalized(counts.p[x]);
      for (int to = 0; to < p.length; to++) {
        double expected = Arrays.stream(p).sum() == 0 ? start.p(x, to) : p[to];
        assertThat(model.p(x, to)).isCloseTo(expected, within(ROUNDING));
      }
      for (History history : Models.histories(start.alphabet().size(), start.order())) {
        double[] row = normalized(counts.row(x, history));
        if (!start.independent() || Arrays.stream(row).sum() > 0) {
          assertThat(Enumeration.row(model, x, history)).containsExactly(row, within(ROUNDING));
        }
        assertThat(model.mu(x).getOrDefault(history, 0.0))
            .isCloseTo(
                counts.mu.getOrDefault(List.of(x, history), 0.0) / sequences.size(),
                within(ROUNDING));
      }
    }
    double after =
        sequences.stream().mapToDouble(s -> new Enumeration(model, s).logLikelihood()).sum();
    assertThat(fit.summary().logLikelihood()).isCloseTo(after, within(ROUNDING));
  }

  private static double[] normalized(double[] counts) {
    double sum = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> sum == 0 ? 0 : count / sum).toArray();
  }

  private static final class Counts {
    private final Model model;
    private final double[][] p;
    private final Map<List<Object>, double[]> q = new HashMap<>();
    private final Map<List<Object>, Double> mu = new HashMap<>();
    private double logLikelihood;

    Counts(Model model) {
      this.model = model;
      p = new double[model.states()][model.states()];
    }

    void add(Sequence sequence) {
      List<Enumeration.WeightedPath> paths = new Enumeration(model, sequence).paths();
      double total = Enumeration.total(paths);
      logLikelihood += Math.log(total);
      for (Enumeration.WeightedPath weighted : paths) {
        double posterior = weighted.weight() / total;
        mu.merge(key(weighted.states().get(0), weighted.origin()), posterior, Double::sum);
        for (int step = 0; step < weighted.symbols().size(); step++) {
          int state = weighted.states().get(step + 1);
          p[weighted.states().get(step)][state] += posterior;
          row(state, weighted.before(step))[weighted.symbols().get(step)] += posterior;
        }
      }
    }

    double[] row(int state, History history) {
      return q.computeIfAbsent(key(state, history), unused -> new double[model.alphabet().size()]);
    }

    /** Independent observations have one row a state. */
    private List<Object> key(int state, History history) {
      return List.of(state, model.independent() ? History.of(0) : history);
    }
  }
}
