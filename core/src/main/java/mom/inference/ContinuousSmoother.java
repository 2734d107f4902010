package mom.inference;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import mom.internal.density.inference.Chain;
import mom.internal.density.transitions.HiddenChain;
import mom.model.Measurements;

/**
 * Forward-backward under a continuous model. Only one chunk of positions is held at a time, so a
 * series may be of any length.
 */
final class ContinuousSmoother implements Iterator<Smoother.Position> {
  private static final int CHUNK = 4096;

  private final Measurements data;

  private final int first;

  /** By chunk: the filter before it. */
  private final List<ContinuousFilter> entering = new ArrayList<>();

  /** By chunk but the last: the smoothed probabilities at the first position after it. */
  private final double[][] following;

  private Smoother.Position[] chunk = {};
  private int position;

  ContinuousSmoother(Chain chain, Measurements data) {
    this.data = data;

    first = Math.min(chain.model().conditionOn(), data.length());
    position = first;
    int chunks = Math.max(1, (data.length() - first + CHUNK - 1) / CHUNK);
    ContinuousFilter filter = new ContinuousFilter(chain);
    for (int t = 0; entering.size() < chunks; t++) {
      if (t == first + entering.size() * CHUNK) {
        entering.add(filter.copy());
      }
      if (t < data.length()) {
        filter.update(data, t);
      }
    }
    following = new double[chunks - 1][];
    for (int number = chunks - 1; number > 0; number--) {
      smooth(number);
      following[number - 1] = chunk[0].smoothed();
    }
  }

  /** Fills {@link #chunk}. */
  private void smooth(int number) {
    int from = first + number * CHUNK;
    int length = Math.min(CHUNK, data.length() - from);
    ContinuousFilter filter = entering.get(number).copy();
    double[] scores = new double[length];
    double[][] filtered = new double[length][];
    HiddenChain[] into = new HiddenChain[length + 1];
    for (int i = 0; i < length; i++) {
      Chain.Step step = filter.observe(data, from + i);
      into[i] = step.transitions();
      scores[i] = filter.take(step);
      filtered[i] = filter.weights();
    }
    if (number < following.length) {
      into[length] = filter.observe(data, from + length).transitions();
    }
    chunk = new Smoother.Position[length];
    double[] next = number < following.length ? following[number] : null;
    for (int i = length - 1; i >= 0; i--) {
      next =
          next == null
              ? HiddenChain.probabilities(filtered[i])
              : into[i + 1].smooth(filtered[i], next);
      chunk[i] =
          new Smoother.Position(from + i, scores[i], HiddenChain.probabilities(filtered[i]), next);
    }
  }

  @Override
  public boolean hasNext() {
    return position < data.length();
  }

  @Override
  public Smoother.Position next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int offset = position++ - first;
    if (offset % CHUNK == 0) {
      smooth(offset / CHUNK);
    }
    return chunk[offset % CHUNK];
  }
}
