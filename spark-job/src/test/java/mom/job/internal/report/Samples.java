package mom.job.internal.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.diagnostics.StateSummary;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.Values;
import mom.inference.Filter;
import mom.inference.Simulator;
import mom.inference.Smoother;
import mom.inference.Viterbi;
import mom.internal.em.RestartOutcome;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.model.Alphabet;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;
import mom.model.Sequence;
import mom.training.Fit;
import mom.training.Trainer;

/** Simulated series, passed through core and the recorder as a run passes them. */
final class Samples {
  static final long START = LocalDate.of(2020, 1, 1).toEpochDay();

  private Samples() {}

  /** Daily prices: 100 steps with a volatility of 0.5%, then 100 with 3%, and so on. */
  static Series prices(String id, int length) {
    Random random = new Random(id.hashCode());
    double[] values = new double[length];
    double price = 100;
    for (int row = 0; row < length; row++) {
      price *= Math.exp(random.nextGaussian() * (row / 100 % 2 == 0 ? 0.005 : 0.03));
      values[row] = price;
    }
    return series(id, TimeKind.DATE, length, new Values.Numbers("close", values));
  }

  static Series series(String id, TimeKind kind, int length, Values... columns) {
    long[] times = new long[length];
    Arrays.setAll(
        times, row -> kind == TimeKind.STEP ? row + 1 : (START + row) * TimeKind.MICROS_PER_DAY);
    return new Series(
        id,
        null,
        kind,
        times,
        List.of(columns),
        Origin.UNKNOWN,
        0,
        List.of(),
        null,
        Long.MAX_VALUE,
        null);
  }

  /** Two sticky states over categories; state x favours symbol x after any symbol. */
  static Model categories(String id, List<String> symbols) {
    ModelBuilder builder =
        Model.builder(Alphabet.of(symbols), new double[][] {{0.95, 0.05}, {0.1, 0.9}}).id(id);
    double[] even = new double[symbols.size()];
    Arrays.fill(even, 1.0 / even.length);
    for (int state = 0; state < 2; state++) {
      builder.mu(state, History.of(0), 0.5).backoff(state, even);
      for (int previous = 0; previous < symbols.size(); previous++) {
        builder.q(state, History.of(previous), state, 0.7);
      }
    }
    return builder.build();
  }

  /** A pool's model for {@link #prices}, with its restarts. */
  static ModelReport pricesModel() {
    ColumnEncoding.Binned column =
        new ColumnEncoding.Binned(EncodingType.LOG_RETURN, Bins.of(-0.01, 0, 0.01));
    Sequence symbols = Sequence.of(column.encode(closes(prices("training", 800))));
    Fit fit =
        Trainer.of(Encoding.of(column))
            .id("pool")
            .labels(
                List.of(IntStream.range(0, symbols.length()).map(step -> step / 100 % 2).toArray()))
            .restarts(1)
            .fit(symbols);
    Fit.Restart only = fit.restarts().get(0);
    return new ModelReport(
        "pool",
        EncodingType.LOG_RETURN,
        List.of(state(0.5, 0.001, 0.005), state(0.5, 0, 0.03)),
        List.of(),
        fit.model(),
        List.of(
            new RestartOutcome(
                2, 0, only.logLikelihood(), only.objective(), only.iterations(), only.stop())));
  }

  /**
   * Writes counts whose mean is 3 or 12. A high first covariate makes it 12; the second is noise.
   */
  static Path counts(Path folder, String covariate) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("step,count,\"" + covariate + "\",noise\n");
    boolean high = false;
    for (int step = 1; step <= 400; step++) {
      double z = 5 + random.nextGaussian();
      high ^= random.nextDouble() < 1 / (1 + Math.exp(2.5 + (high ? 1 : -1) * (z - 5)));
      double chance = high ? 0.12 : 0.03;
      long count = random.doubles(100).filter(draw -> draw < chance).count();
      text.append(step + "," + count + "," + z + "," + (random.nextGaussian() - 20) + "\n");
    }
    return Files.writeString(folder.resolve("counts.csv"), text);
  }

  /** A volatility model of some {@link #prices}. */
  static ContinuousModel levels(Series prices) {
    return (ContinuousModel)
        Trainer.of(ContinuousEncoding.of(EncodingType.LOG_RETURN), Emission.VOLATILITY)
            .fitSeries(prices.data())
            .regimeModel();
  }

  static StateSummary state(double share, double mean, double volatility) {
    return new StateSummary(
        share, 100, mean, volatility, volatility, Double.NaN, Double.NaN, false);
  }

  static ModelReport described(Model model) {
    StateSummary state = state(0.5, Double.NaN, Double.NaN);
    return new ModelReport(
        model.id(), EncodingType.CATEGORY, List.of(state, state), List.of(), model, List.of());
  }

  static SeriesReport decodedPrices(Series series, Model model, int points) {
    ColumnEncoding.Binned column = (ColumnEncoding.Binned) model.encoding().columns().get(0);
    return decoded(series, Sequence.of(column.encode(closes(series))), model, points);
  }

  static SeriesReport simulated(String id, Model model, int length) {
    Sequence symbols = new Simulator(model, 1).next(length);
    int[] codes = IntStream.range(0, length).map(symbols::symbol).toArray();
    Values column = new Values.Categories(id, model.alphabet().names(), codes);
    return decoded(series(id, TimeKind.STEP, length, column), symbols, model, length);
  }

  private static SeriesReport decoded(Series series, Sequence symbols, Model model, int points) {
    SeriesRecorder recorder = new SeriesRecorder(series, symbols.length(), model.states(), points);
    Viterbi path = Viterbi.decode(model, symbols);
    int lost = series.length() - symbols.length();
    for (Smoother.Position at : new Smoother(model, symbols)) {
      recorder.add(at.index() + lost, at.filtered(), at.smoothed(), path.state(at.index()));
    }
    Filter filter = new Filter(model);
    filter.update(symbols);
    return recorder.finish(model, filter.forecast(5), List.of());
  }

  static double[] closes(Series series) {
    return ((Values.Numbers) series.columns().get(0)).values();
  }

  /** A series without detail that ends in a state, which it has held for some steps. */
  static SeriesReport row(String id, int state, int steps) {
    byte[] strip = new byte[90];
    Arrays.fill(strip, (byte) (1 - state));
    Arrays.fill(strip, Math.max(0, strip.length - steps), strip.length, (byte) state);
    long end = (START + 366) * TimeKind.MICROS_PER_DAY;
    SampledStates history = new SampledStates(TimeKind.DATE, end, end);
    history.add(end, state);
    Latest latest =
        new Latest(
            state,
            0.9,
            "2021-01-01",
            steps,
            new Spell(new Band(state, state, null), 0.9, steps, "2020-12-01", 1 - state),
            strip,
            history,
            StepUnit.UNKNOWN,
            Double.NaN,
            Double.NaN);
    return new SeriesReport(id, "pool", "", Set.of(), -1, latest, null, null);
  }

  static RunReport run(String command, boolean hasPrevious) {
    return new RunReport(
        command, "1.0.0", Map.of("states", "2"), hasPrevious, List.of(), List.of(), null);
  }

  static Path write(Path folder, RunReport run, List<SeriesReport> series, ModelReport... models)
      throws IOException {
    Map<String, ModelReport> byId =
        Stream.of(models).collect(Collectors.toMap(ModelReport::id, model -> model));
    List<Reported> sorted =
        series.stream()
            .sorted(Comparator.comparing(SeriesReport::id))
            .map(one -> new Reported(one, byId.get(one.model()), points -> one.detail()))
            .toList();
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      Data<Reported> all = engine.distribute(sorted, 40);
      Report.write(
          engine.storage(),
          folder.toString(),
          run,
          all,
          all.digest("counting", partition -> new ReportDigest()));
    }
    return folder.resolve(Report.FILE_NAME);
  }
}
