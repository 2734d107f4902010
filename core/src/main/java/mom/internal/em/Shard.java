package mom.internal.em;

import java.io.Serializable;
import java.util.List;

/** Whole series whose sufficient statistics one E-step sums, in their order. Thread-safe. */
public interface Shard extends Serializable {
  long steps();

  /** Cuts a shard of one series into chunks of about so many steps, if the family can join them. */
  default List<Shard> split(int steps) {
    return List.of(this);
  }
}
