package mom.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.model.RegimeModel;
import mom.model.StopReason;
import mom.training.Fit;

/** What holds of every continuous fit. */
public final class FitLaws {
  private FitLaws() {}

  /** No restart failed, the objective never fell, and the filter gives the same likelihood. */
  public static void assertSound(Fit fit, SeriesData... series) {
    assertThat(fit.restarts())
        .extracting(Fit.Restart::stop)
        .doesNotContain(StopReason.NUMERICAL_FAILURE);
    double[] trace = fit.summary().trace();
    IntStream.range(1, trace.length)
        .forEach(i -> assertThat(trace[i]).isGreaterThan(trace[i - 1] - 1e-8));
    RegimeModel model = fit.regimeModel();
    assertThat(
            Stream.of(series)
                .mapToDouble(one -> Inference.of(model).filter().updateAll(model.encode(one)))
                .sum())
        .isCloseTo(fit.summary().logLikelihood(), within(1e-7));
  }
}
