package mom.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import mom.inference.Inference;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.RegimeModel;
import mom.model.Regression;
import mom.training.Trainer;

/** Continuous models and data for tests. */
public final class Regressions {
  public static final ContinuousEncoding LEVELS = ContinuousEncoding.of(EncodingType.LEVEL);
  public static final double NORMAL = Double.POSITIVE_INFINITY;

  private Regressions() {}

  /** A calm state that persists and a volatile one that reverts. */
  public static ContinuousModel twoRegimes(double nu) {
    return ContinuousModel.builder(
            LEVELS,
            new double[][] {{0.97, 0.03}, {0.06, 0.94}},
            List.of(Regression.of(1, 0.5, 0.6), Regression.of(3, -1, -0.3)))
        .emission(nu == NORMAL ? Emission.GAUSSIAN : Emission.STUDENT_T, nu)
        .build();
  }

  public static SeriesData simulate(RegimeModel model, int length, long seed) {
    Supplier<Inference.Draw> steps = Inference.of(model).simulate("s", seed);
    List<Inference.Draw> draws = Stream.generate(steps).limit(length).toList();
    return series(
        IntStream.range(0, model.encoding().types().size())
            .mapToObj(
                i -> draws.stream().mapToDouble(draw -> (Double) draw.values().get(i)).toArray())
            .toArray(double[][]::new));
  }

  public static SeriesData series(double[]... columns) {
    return new SeriesData(
        "s",
        Arrays.stream(columns).<Values>map(column -> new Values.Numbers("v", column)).toList());
  }

  public static double[] column(SeriesData series, int column) {
    return ((Values.Numbers) series.columns().get(column)).values();
  }

  public static ContinuousModel fit(Trainer trainer, SeriesData... series) {
    return (ContinuousModel) trainer.fitSeries(series).regimeModel();
  }

  public static double[] values(RegimeModel model, String name) {
    return model.parameters().stream()
        .filter(one -> one.name().equals(name))
        .mapToDouble(RegimeModel.NamedValue::value)
        .toArray();
  }
}
