package mom.job.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;

/** Simulated daily prices that are calm and volatile by turns, as lines of {@link #HEADER}. */
public final class Prices {
  public static final String HEADER = "id,date,close,volume,sector";
  public static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);

  /** Each spell lasts so many days; the first is calm. */
  public static final int SPELL = 100;

  public static final double CALM = 0.005;
  public static final double VOLATILE = 0.03;

  private Prices() {}

  /** More days of the same id go on from fewer. The sector is the id's first letter. */
  public static List<String> lines(int days, String... ids) {
    List<String> lines = new ArrayList<>();
    for (String id : ids) {
      Random random = new Random(id.hashCode() * 7919L);
      double price = 100;
      for (int day = 0; day < days; day++) {
        price *= Math.exp(random.nextGaussian() * (isVolatile(day) ? VOLATILE : CALM));
        lines.add(
            String.join(
                ",",
                id,
                day(day),
                Double.toString(price),
                "" + (1000 + random.nextInt(900)),
                id.substring(0, 1)));
      }
    }
    return lines;
  }

  public static String day(int number) {
    return FIRST_DAY.plusDays(number).toString();
  }

  public static boolean isVolatile(int day) {
    return day / SPELL % 2 == 1;
  }

  public static String csv(List<String> lines) {
    return HEADER + "\n" + String.join("\n", lines) + "\n";
  }

  public static Path write(Path folder, List<String> lines) throws IOException {
    return Files.writeString(folder.resolve("prices-" + UUID.randomUUID() + ".csv"), csv(lines));
  }

  public static Path write(Path folder, int days, String... ids) throws IOException {
    return write(folder, lines(days, ids));
  }

  /** Returns a line with another close. */
  public static String withClose(String line, Object close) {
    String[] cells = line.split(",", -1);
    cells[2] = close.toString();
    return String.join(",", cells);
  }

  public static double[] logReturns(List<String> lines) {
    double[] closes =
        lines.stream().mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2])).toArray();
    return IntStream.range(1, closes.length)
        .mapToDouble(i -> Math.log(closes[i] / closes[i - 1]))
        .toArray();
  }
}
