package mom.inference;

import java.util.Arrays;
import java.util.SplittableRandom;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.discrete.inference.FilterRecursion;
import mom.model.Model;
import mom.model.Sequence;

/** Draws states and symbols from a model, one step at a time, from a seed. Not thread-safe. */
public final class Simulator {
  private final EmissionTable emissions;
  private final double[][] p;
  private final SplittableRandom random;
  private final double[] row;
  private long node;
  private int state;

  /** Draws X0 and Y0 from mu. */
  public Simulator(Model model, long seed) {
    this(model, new FilterRecursion(model).start(), seed);
  }

  Simulator(Model model, Belief start, long seed) {
    emissions = EmissionTable.of(model);
    int states = model.states();
    p = model.transitions();
    random = new SplittableRandom(seed);
    row = new double[model.alphabet().size()];
    int cell = Sampling.draw(Arrays.stream(start.logs()).map(Math::exp).toArray(), random);
    node = start.nodes()[cell / states];
    state = cell % states;
  }

  /** Moves the hidden state, then draws and returns the next symbol. */
  public int next() {
    state = Sampling.draw(p[state], random);
    emissions.properRow(node, state, row);
    int symbol = Sampling.draw(row, random);
    node = emissions.next(node, symbol);
    return symbol;
  }

  /** Draws the next symbols. */
  public Sequence next(int length) {
    return Sequence.of(length, unused -> next());
  }

  /** Returns the hidden state under which the last symbol was drawn. */
  public int state() {
    return state;
  }
}
