package mom.inference;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import mom.internal.density.inference.Autoregression;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;
import mom.model.Measurements;

/**
 * Forward-backward under a continuous model. Only one chunk of positions is held at a time, so a
 * series may be of any length.
 */
final class ContinuousSmoother implements Iterator<Smoother.Position> {
  private static final int CHUNK = 4096;

  private final Measurements data;
  private final LogMatrix transposed;
  private final int first;

  /** By chunk: the filter before it. */
  private final List<ContinuousFilter> entering = new ArrayList<>();

  /** By chunk: ln of the weight of all later positions, by the state at its end. */
  private final double[][] futures;

  private Smoother.Position[] chunk = {};
  private int position;

  ContinuousSmoother(Autoregression model, Measurements data) {
    this.data = data;
    transposed = model.p().transposed();
    first = Math.min(model.model().conditionOn(), data.length());
    position = first;
    int chunks = Math.max(1, (data.length() - first + CHUNK - 1) / CHUNK);
    ContinuousFilter filter = new ContinuousFilter(model);
    for (int t = 0; entering.size() < chunks; t++) {
      if (t == first + entering.size() * CHUNK) {
        entering.add(filter.copy());
      }
      if (t < data.length()) {
        filter.update(data, t);
      }
    }
    futures = new double[chunks][model.model().states()];
    for (int number = chunks - 1; number > 0; number--) {
      futures[number - 1] = smooth(number);
    }
  }

  /** Fills {@link #chunk}, and returns the future's weight before it. */
  private double[] smooth(int number) {
    int from = first + number * CHUNK;
    int length = Math.min(CHUNK, data.length() - from);
    ContinuousFilter filter = entering.get(number).copy();
    double[] scores = new double[length];
    double[][] filtered = new double[length][];
    double[][] predicted = new double[length][];
    for (int i = 0; i < length; i++) {
      scores[i] = filter.update(data, from + i);
      filtered[i] = filter.logs();
      predicted[i] = filter.logPredicted();
    }
    chunk = new Smoother.Position[length];
    double[] future = futures[number];
    for (int i = length - 1; i >= 0; i--) {
      double[] smoothed = new double[future.length];
      for (int x = 0; x < smoothed.length; x++) {
        smoothed[x] = filtered[i][x] + future[x];
      }
      Logs.normalize(smoothed, 0, smoothed.length);
      chunk[i] =
          new Smoother.Position(
              from + i,
              scores[i],
              ContinuousFilter.exp(filtered[i]),
              ContinuousFilter.exp(smoothed));
      // Smoothed over predicted is the weight of this position and all later ones.
      for (int x = 0; x < smoothed.length; x++) {
        smoothed[x] = smoothed[x] == Logs.ZERO ? Logs.ZERO : smoothed[x] - predicted[i][x];
      }
      future = transposed.timesEach(smoothed);
    }
    return future;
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
