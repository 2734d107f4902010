package mom.job.internal.pipeline.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import mom.inference.Viterbi;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.report.DetailBudget;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableWriter;
import mom.model.Model;

/** Runs every series through its model, and keeps the results in the engine for the tables. */
public final class Decoder {
  private final SeriesSet dataset;
  private final ResultOptions options;
  private final SharedMap<Model> models;
  private final int states;
  private final DetailBudget budget;
  private final Data<Attempt<Decoded>> decoded;
  private final SortedMap<String, SeriesResult> outcomes;

  /** Decodes the series. Those that cannot be decoded fail. */
  public Decoder(SeriesSet dataset, Map<String, Model> byId, ResultOptions options) {
    this.dataset = dataset;
    this.options = options;
    models = dataset.share(byId);
    states = byId.values().stream().mapToInt(Model::states).max().orElse(0);
    budget = new DetailBudget(dataset.live().size());
    int points = options.report() && budget.coversAll() ? budget.points() : 0;
    decoded =
        dataset.keep(
            dataset.attempt(
                dataset.inOrder(),
                models,
                (series, id, model) -> Decoded.of(series, model, options, points)));
    outcomes = dataset.settle("decoding", decoded.map(attempt -> attempt.map(Decoded::outcome)));
    outcomes.forEach(
        (id, outcome) ->
            Optional.ofNullable(outcome.impossible()).ifPresent(dataset.status(id)::warn));
  }

  /** Fails or warns of each series as decoding would, and keeps no result. */
  public static void check(SeriesSet dataset, Map<String, Model> byId, Viterbi.Variant variant) {
    ResultOptions least = new ResultOptions(variant, 0, false, false);
    dataset
        .visit(
            "decoding", byId, (series, id, model) -> Decoded.of(series, model, least, 0).outcome())
        .forEach(
            (id, outcome) ->
                Stream.of(outcome.impossible(), outcome.outgrown())
                    .filter(Objects::nonNull)
                    .forEach(dataset.status(id)::warn));
  }

  /** By series id. */
  public SortedMap<String, SeriesResult> outcomes() {
    return outcomes;
  }

  /** Writes the tables of observations and forecasts. */
  public void write(TableWriter writer, String folder) throws IOException {
    Cells cells = Cells.of(dataset.live());
    List<Table<Decoded>> tables = new ArrayList<>();
    if (options.regimes()) {
      tables.add(SeriesTables.regimes(cells, states, models));
    }
    tables.add(SeriesTables.forecast(cells.values().size(), models));
    writer.write(decoded.flatMap(Attempt::values), tables, folder);
  }

  /** Returns the reports with the charts of those series that deserve them most. */
  public List<SeriesReport> withDetail(List<SeriesReport> reports) {
    SharedMap<Model> shared = models;
    ResultOptions asked = options;
    return Details.add(
        reports,
        budget,
        decoded.flatMap(Attempt::values),
        one -> one.series().id(),
        (one, points) ->
            Decoded.of(one.series(), shared.get(one.model()), asked, points).outcome().report());
  }
}
