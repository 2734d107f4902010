package mom.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One column of a series, oldest row first. Arrays are not copied, and must not be changed. */
public sealed interface Values extends Serializable {
  /** Returns the column's name. */
  String name();

  /** Returns the number of rows. */
  int length();

  /** Returns the rows from {@code from} up to but excluding {@code to}. */
  Values slice(int from, int to);

  /** Finite numbers, with NaN for a missing one. */
  record Numbers(String name, double[] values) implements Values {
    @Override
    public int length() {
      return values.length;
    }

    @Override
    public Numbers slice(int from, int to) {
      Objects.checkFromToIndex(from, to, values.length);
      return new Numbers(name, Arrays.copyOfRange(values, from, to));
    }
  }

  /** Categories. Each code indexes {@code labels}, or is -1 for a missing one. */
  record Categories(String name, List<String> labels, int[] codes) implements Values {
    /** Returns the column of these texts, in which null is a missing one. */
    public static Categories of(String name, List<? extends @Nullable String> texts) {
      Map<String, Integer> codeOf = new LinkedHashMap<>();
      int[] codes =
          texts.stream()
              .mapToInt(
                  text -> text == null ? -1 : codeOf.computeIfAbsent(text, unused -> codeOf.size()))
              .toArray();
      return new Categories(name, List.copyOf(codeOf.keySet()), codes);
    }

    @Override
    public int length() {
      return codes.length;
    }

    @Override
    public Categories slice(int from, int to) {
      Objects.checkFromToIndex(from, to, codes.length);
      return new Categories(name, labels, Arrays.copyOfRange(codes, from, to));
    }
  }
}
