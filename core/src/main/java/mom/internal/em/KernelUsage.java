package mom.internal.em;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Says which E-step kernels this process has run, for any family that has a choice of them. */
public final class KernelUsage {
  private static final List<Supplier<Optional<String>>> FAMILIES = new CopyOnWriteArrayList<>();

  private KernelUsage() {}

  /** Takes a family's description of the kernels that it has run, which is empty until one has. */
  public static void register(Supplier<Optional<String>> used) {
    FAMILIES.add(used);
  }

  /** Each description is "vector" or "scalar", followed by the reason. */
  public static Set<String> descriptions() {
    return FAMILIES.stream().flatMap(used -> used.get().stream()).collect(Collectors.toSet());
  }
}
