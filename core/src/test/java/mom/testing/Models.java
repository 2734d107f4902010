package mom.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import mom.model.Sequence;

/** Models and sequences for tests. */
public final class Models {
  /** How a random model gives its q. */
  public enum Kind {
    /** Every entry is listed and positive. */
    FULL,
    /** p, q and mu have zeros. */
    SPARSE,
    /** As sparse, and some rows of q are empty. */
    EMPTY_ROWS,
    /** Rows list a part, or are absent, and the backoff gives the rest. */
    BACKOFF,
    /** A hidden Markov model. */
    INDEPENDENT
  }

  private Models() {}

  /** Returns the symbols 0, 1 and so on. */
  public static Alphabet alphabet(int size) {
    return Alphabet.of(IntStream.range(0, size).mapToObj(Integer::toString).toList());
  }

  /** Returns a model of order 1 from {@code q[state][previous][next]}, with an even mu. */
  public static Model of(double[][] p, double[][]... q) {
    int symbols = q[0].length;
    ModelBuilder builder = Model.builder(alphabet(symbols), p);
    for (int x = 0; x < p.length; x++) {
      for (int y = 0; y < symbols; y++) {
        builder.mu(x, History.of(y), 1.0 / (p.length * symbols));
        list(builder, x, History.of(y), q[x][y]);
      }
    }
    return builder.build();
  }

  private static void list(ModelBuilder builder, int state, History history, double[] row) {
    for (int y = 0; y < row.length; y++) {
      if (row[y] > 0) {
        builder.q(state, history, y, row[y]);
      }
    }
  }

  /** Two slow states that show each symbol equally often, and differ only in what follows what. */
  public static Model cycles() {
    return cycles(0.97, 0.95);
  }

  /** The same, with each state's probability of staying. */
  public static Model cycles(double stay0, double stay1) {
    return of(
        new double[][] {{stay0, 1 - stay0}, {1 - stay1, stay1}},
        new double[][] {{0.1, 0.8, 0.1}, {0.1, 0.1, 0.8}, {0.8, 0.1, 0.1}},
        new double[][] {{0.7, 0.1, 0.2}, {0.2, 0.7, 0.1}, {0.1, 0.2, 0.7}});
  }

  public static Model random(Kind kind, int states, int symbols, int order, Random random) {
    boolean zeros = kind == Kind.SPARSE || kind == Kind.EMPTY_ROWS;
    double[][] p = new double[states][];
    Arrays.setAll(p, x -> distribution(states, zeros, random));
    ModelBuilder builder =
        Model.builder(alphabet(symbols), p).order(order).independent(kind == Kind.INDEPENDENT);
    List<History> histories = histories(symbols, order);
    double[] mu = distribution(states * histories.size(), zeros, random);
    for (int x = 0; x < states; x++) {
      if (kind == Kind.BACKOFF || kind == Kind.INDEPENDENT) {
        builder.backoff(
            x, Arrays.stream(distribution(symbols, false, random)).map(w -> 3 * w).toArray());
      }
      for (int h = 0; h < histories.size(); h++) {
        if (mu[x * histories.size() + h] > 0) {
          builder.mu(x, histories.get(h), mu[x * histories.size() + h]);
        }
        double[] row = distribution(symbols, zeros, random);
        if (kind == Kind.BACKOFF) {
          row[random.nextInt(symbols)] = 0;
          row[random.nextInt(symbols)] = 0;
        }
        boolean absent =
            (kind == Kind.BACKOFF || kind == Kind.EMPTY_ROWS) && random.nextInt(3) == 0;
        if (kind != Kind.INDEPENDENT && !absent) {
          list(builder, x, histories.get(h), row);
        }
      }
    }
    return builder.build();
  }

  private static double[] distribution(int size, boolean zeros, Random random) {
    double[] weights = new double[size];
    Arrays.setAll(weights, i -> zeros && random.nextInt(4) == 0 ? 0 : 0.05 + random.nextDouble());
    weights[random.nextInt(size)] += 0.3;
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Returns every history of a length, in ascending order. */
  public static List<History> histories(int symbols, int order) {
    return IntStream.range(0, (int) Math.pow(symbols, order))
        .mapToObj(
            code ->
                History.of(
                    IntStream.range(0, order)
                        .map(i -> code / (int) Math.pow(symbols, order - 1 - i) % symbols)
                        .toArray()))
        .toList();
  }

  /** Returns the symbols of a text of digits, in which ? is missing and ! is unknown. */
  public static Sequence sequence(String digits) {
    return Sequence.of(
        digits.length(),
        t ->
            switch (digits.charAt(t)) {
              case '?' -> Sequence.MISSING;
              case '!' -> Sequence.UNKNOWN;
              default -> digits.charAt(t) - '0';
            });
  }

  /** Returns all of p, q and mu in one array, to compare two models of one shape. */
  public static double[] parameters(Model model) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int x = 0; x < model.states(); x++) {
      for (int to = 0; to < model.states(); to++) {
        all.add(model.p(x, to));
      }
      for (History history : histories(model.alphabet().size(), model.order())) {
        all.add(model.mu(x).getOrDefault(history, 0.0));
        for (int y = 0; y < model.alphabet().size(); y++) {
          all.add(model.q(x, history, y));
        }
      }
    }
    return all.build().toArray();
  }
}
