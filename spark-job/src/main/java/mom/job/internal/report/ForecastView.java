package mom.job.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.inference.Forecast;
import mom.model.RegimeModel;

/** A forecast's first steps: its states and, for a discrete model, its likeliest symbols. */
final class ForecastView {
  private static final int MAX_STEPS = 20;
  private static final int MIN_SYMBOLS = 8;
  private static final int MAX_SYMBOLS = 16;
  private static final double LIKELY = 0.005;

  private ForecastView() {}

  static Map<String, Object> of(Forecast forecast, RegimeModel model, String seriesId) {
    int[] steps = IntStream.rangeClosed(1, Math.min(forecast.horizon(), MAX_STEPS)).toArray();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("horizon", forecast.horizon());
    fields.put(
        "states",
        Arrays.stream(steps).mapToObj(forecast::states).map(Rounded::probabilities).toList());
    model
        .symbolChain()
        .ifPresent(
            chain ->
                addSymbols(
                    fields,
                    Arrays.stream(steps).mapToObj(forecast::symbols).toList(),
                    new SymbolLabels(chain.encoding(), seriesId)));
    return fields;
  }

  private static void addSymbols(
      Map<String, Object> fields, List<double[]> symbols, SymbolLabels labels) {
    double[] weights = new double[symbols.get(0).length];
    for (double[] step : symbols) {
      Arrays.setAll(weights, symbol -> Math.max(weights[symbol], step[symbol]));
    }
    long likely = Arrays.stream(weights).filter(weight -> weight >= LIKELY).count();
    int[] shown =
        TopIndices.of(weights, (int) Math.max(MIN_SYMBOLS, Math.min(MAX_SYMBOLS, likely)));
    fields.put("alphabet", weights.length);
    fields.put("labels", labels.of(shown));
    fields.put(
        "symbols",
        symbols.stream()
            .map(step -> Arrays.stream(shown).mapToDouble(symbol -> step[symbol]).toArray())
            .map(Rounded::probabilities)
            .toList());
  }
}
