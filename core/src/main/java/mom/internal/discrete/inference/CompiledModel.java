package mom.internal.discrete.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import mom.internal.math.LogMatrix;
import mom.model.History;
import mom.model.Model;

/**
 * The tables that inference needs of a model. They must not refer to the model, or the cache would
 * keep it alive. Immutable.
 *
 * @param start mu
 */
record CompiledModel(EmissionTable emissions, LogMatrix p, LogMatrix pTransposed, Belief start) {
  private static final Map<Model, CompiledModel> CACHE =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Compiles a model once for as long as it lives, so that the series of a pool share the work. */
  static CompiledModel of(Model model) {
    CompiledModel compiled = CACHE.get(model);
    if (compiled == null) {
      // Outside the lock, so that threads compile different models at the same time.
      compiled = compile(model);
      CACHE.put(model, compiled);
    }
    return compiled;
  }

  private static CompiledModel compile(Model model) {
    EmissionTable emissions = new EmissionTable(model);
    int states = model.states();
    double[] entries = new double[states * states];
    Arrays.setAll(entries, i -> model.p(i / states, i % states));
    LogMatrix p = new LogMatrix(states, entries);
    Belief.Builder mu = new Belief.Builder(states);
    for (int x = 0; x < states; x++) {
      for (Map.Entry<History, Double> entry : model.mu(x).entrySet()) {
        mu.add(emissions.codes().of(entry.getKey()), x, Math.log(entry.getValue()));
      }
    }
    return new CompiledModel(emissions, p, p.transposed(), mu.build());
  }
}
