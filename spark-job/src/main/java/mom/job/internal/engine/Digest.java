package mom.job.internal.engine;

import java.io.IOException;
import java.io.Serializable;

/**
 * A summary of elements that stays small however many there are.
 *
 * @param <D> the implementing class
 */
public interface Digest<T, D extends Digest<T, D>> extends Serializable {
  void add(T element) throws IOException;

  /** Takes in the digest of the elements that follow this one's. */
  void merge(D later);
}
