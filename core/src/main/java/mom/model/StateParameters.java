package mom.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The parts of a model that belong to one hidden state.
 *
 * @param backoff a weight for each symbol, or empty
 */
record StateParameters(
    SortedMap<History, SortedMap<Integer, Double>> q,
    SortedMap<History, Double> mu,
    double[] backoff)
    implements Serializable {
  StateParameters frozen() {
    SortedMap<History, SortedMap<Integer, Double>> rows = new TreeMap<>();
    q.forEach(
        (history, row) -> rows.put(history, Collections.unmodifiableSortedMap(new TreeMap<>(row))));
    return new StateParameters(
        Collections.unmodifiableSortedMap(rows),
        Collections.unmodifiableSortedMap(new TreeMap<>(mu)),
        backoff.clone());
  }
}
