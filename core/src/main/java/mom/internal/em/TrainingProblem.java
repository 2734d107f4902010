package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import mom.model.Observations;
import mom.model.Parameter;

/** One model's data, laid out for EM with any number of states. Immutable. */
public interface TrainingProblem extends Serializable {
  /**
   * Returns the steps that fill a shard: enough that summing the shards' statistics costs little.
   */
  long shardCapacity();

  /** Says why no model of such a shape can be estimated from this data, if none can. */
  default Optional<String> defect(EmSettings settings) {
    return Optional.empty();
  }

  /**
   * Returns coordinates around the model that this problem starts from.
   *
   * @param theta that model as a parameter vector
   * @param statistics those that it gives
   * @param frozen the groups that were not estimated, and so have no coordinates
   */
  EmissionCoordinates coordinates(
      EmSettings settings, double[] theta, double[] statistics, Set<Parameter> frozen);

  /** Compiles series for the E-step. */
  Shard shard(List<Observations> series);

  RestartStrategy strategy(String modelId, EmSettings settings);

  /**
   * Cuts series of these lengths into shards, and returns each one's shard. Every plan cuts alike,
   * so that all add the same numbers in the same order.
   */
  default int[] assignShards(int[] lengths) {
    int[] shardOf = new int[lengths.length];
    int shard = 0;
    long steps = 0;
    for (int i = 0; i < lengths.length; i++) {
      if (steps > 0 && steps + lengths[i] > shardCapacity()) {
        shard++;
        steps = 0;
      }
      shardOf[i] = shard;
      steps += lengths[i];
    }
    return shardOf;
  }
}
