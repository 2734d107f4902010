package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.model.Sequence;

/**
 * The textbook E-step in logarithms, on the joint chain of context and state. It reads the symbols
 * themselves, and shares no arithmetic with the kernels.
 */
final class Reference {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private interface TransitionVisitor {
    void visit(int before, int after, int p, int q);
  }

  private Reference() {}

  static double[] counts(RandomProblem problem, double[] theta) {
    double[] logs = Arrays.stream(theta).map(Math::log).toArray();
    double[] counts = new double[theta.length + 1];
    problem.sequences().forEach(sequence -> add(problem, logs, sequence, counts));
    return counts;
  }

  private static void add(
      RandomProblem problem, double[] logs, Sequence sequence, double[] counts) {
    ParameterLayout layout = problem.layout();
    int cells = layout.contexts() * layout.states();
    int length = sequence.length();
    double[][] alpha = new double[length + 1][];
    alpha[0] = never(cells);
    for (int i = 0; i < layout.starts() * layout.states(); i++) {
      alpha[0][startCell(problem, i)] = logs[layout.mu(0, 0) + i];
    }
    double[] scales = new double[length];
    for (int t = 0; t < length; t++) {
      double[] now = alpha[t];
      double[] next = never(cells);
      forEachTransition(
          problem,
          sequence.symbol(t),
          (before, after, p, q) ->
              next[after] = plus(next[after], now[before] + logs[p] + logs[q]));
      double scale = Arrays.stream(next).reduce(NEVER, Reference::plus);
      alpha[t + 1] = Arrays.stream(next).map(weight -> weight - scale).toArray();
      scales[t] = scale;
      counts[layout.size()] += scale;
    }
    double[] beta = new double[cells];
    for (int t = length - 1; t >= 0; t--) {
      double[] now = alpha[t];
      double[] later = beta;
      double[] earlier = never(cells);
      double scale = scales[t];
      forEachTransition(
          problem,
          sequence.symbol(t),
          (before, after, p, q) -> {
            double future = logs[p] + logs[q] + later[after] - scale;
            earlier[before] = plus(earlier[before], future);
            counts[p] += Math.exp(now[before] + future);
            counts[q] += Math.exp(now[before] + future);
          });
      beta = earlier;
    }
    for (int i = 0; i < layout.starts() * layout.states(); i++) {
      int cell = startCell(problem, i);
      counts[layout.mu(0, 0) + i] += Math.exp(alpha[0][cell] + beta[cell]);
    }
  }

  private static int startCell(RandomProblem problem, int slotOfMu) {
    int states = problem.layout().states();
    return problem.table().startContext(slotOfMu / states) * states + slotOfMu % states;
  }

  private static void forEachTransition(
      RandomProblem problem, int symbol, TransitionVisitor visitor) {
    PairTable table = problem.table();
    ParameterLayout layout = problem.layout();
    int states = layout.states();
    for (int context = 0; context < table.contexts(); context++) {
      for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
        for (int p = 0;
            p < states * states && (symbol < 0 || symbol == table.symbolOf(pair));
            p++) {
          int to = p % states;
          visitor.visit(
              context * states + p / states,
              table.nextOf(pair) * states + to,
              p,
              layout.q(pair, to));
        }
      }
    }
  }

  private static double[] never(int cells) {
    return DoubleStream.generate(() -> NEVER).limit(cells).toArray();
  }

  private static double plus(double a, double b) {
    double low = Math.min(a, b);
    double high = Math.max(a, b);
    return low == NEVER ? high : high + Math.log(1 + Math.exp(low - high));
  }
}
