package mom.internal.math;

import java.util.Arrays;

/** A square matrix of probabilities that multiplies vectors of logarithms without underflow. */
public final class LogMatrix {
  private final int size;
  private final double[] entries;
  private final double[] logs;

  /** Takes the first {@code size * size} entries, row by row. */
  public LogMatrix(int size, double[] entries) {
    this.size = size;
    this.entries = Arrays.copyOf(entries, size * size);
    this.logs = Arrays.stream(this.entries).map(Math::log).toArray();
  }

  public LogMatrix transposed() {
    double[] flipped = new double[entries.length];
    Arrays.setAll(flipped, i -> entries[i % size * size + i / size]);
    return new LogMatrix(size, flipped);
  }

  public double log(int row, int column) {
    return logs[row * size + column];
  }

  /** Returns one entry of a row of plain numbers times this matrix. It may underflow. */
  public double times(double[] row, int column) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += row[i] * entries[i * size + column];
    }
    return sum;
  }

  /** Adds a multiple of one row to plain numbers. It may underflow. */
  public void addRow(int row, double multiple, double[] sums) {
    for (int j = 0; j < size; j++) {
      sums[j] += multiple * entries[row * size + j];
    }
  }

  /** Multiplies each row vector of {@code vectors}, laid end to end, by this matrix. */
  public double[] timesEach(double[] vectors) {
    double[] result = new double[vectors.length];
    for (int at = 0; at < vectors.length; at += size) {
      double max = Logs.max(vectors, at, size);
      for (int i = 0; i < size && max != Logs.ZERO; i++) {
        double weight = Logs.expOfDifference(vectors[at + i], max);
        for (int j = 0; j < size; j++) {
          result[at + j] += weight * entries[i * size + j];
        }
      }
      for (int j = 0; j < size; j++) {
        result[at + j] =
            result[at + j] > Logs.SAFE ? max + Math.log(result[at + j]) : exactly(vectors, at, j);
      }
    }
    return result;
  }

  private double exactly(double[] vectors, int at, int column) {
    double sum = Logs.ZERO;
    for (int i = 0; i < size; i++) {
      sum = Logs.add(sum, vectors[at + i] + log(i, column));
    }
    return sum;
  }
}
