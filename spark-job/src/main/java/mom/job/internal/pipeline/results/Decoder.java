package mom.job.internal.pipeline.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableWriter;
import mom.model.RegimeModel;

/** Runs every series through its model, and keeps the results in the engine for the tables. */
public final class Decoder {
  private final SeriesSet dataset;
  private final ResultOptions options;
  private final SharedMap<RegimeModel> models;
  private final int states;
  private final int valueColumns;

  private final Data<Attempt<Decoded>> decoded;
  private final SortedMap<String, SeriesResult> outcomes;

  /** Decodes the series. Those that cannot be decoded fail. */
  public Decoder(EncodedSet encoded, Map<String, RegimeModel> byId, ResultOptions options) {
    dataset = encoded.dataset();
    this.options = options;
    models = dataset.share(byId);
    states = byId.values().stream().mapToInt(RegimeModel::states).max().orElse(0);
    valueColumns =
        byId.values().stream().mapToInt(model -> model.encoding().valueColumns()).max().orElse(0);

    RiskForecasts risks = new RiskForecasts(options.horizon());
    decoded =
        dataset.keep(
            encoded.attempt(
                models, (series, id, model) -> Decoded.of(series, model, options, risks)));
    outcomes = dataset.collect("decoding", decoded.map(attempt -> attempt.map(Decoded::result)));
    outcomes.forEach(
        (id, outcome) ->
            Optional.ofNullable(outcome.impossible()).ifPresent(dataset.status(id)::warn));
  }

  /** By series id. */
  public SortedMap<String, SeriesResult> outcomes() {
    return outcomes;
  }

  /** The series that were decoded, in the order of their ids. */
  public Data<Decoded> series() {
    return decoded.flatMap(Attempt::values);
  }

  public SharedMap<RegimeModel> models() {
    return models;
  }

  /** Writes the tables of observations and forecasts. */
  public void write(TableWriter writer, String folder) throws IOException {
    Cells cells = Cells.of(dataset.live());
    List<Table<Decoded>> tables = new ArrayList<>();
    if (options.regimes()) {
      tables.add(SeriesTables.regimes(cells, states, models));
    }
    tables.add(SeriesTables.forecast(valueColumns, models));
    if (outcomes.values().stream().anyMatch(SeriesResult::hasRisk)) {
      tables.add(SeriesTables.risk());
    }
    writer.write(series(), tables, folder);
  }

  /** Returns the reports with the charts of those series that most need attention. */
  public List<SeriesReport> withDetail(List<SeriesReport> reports) {
    SharedMap<RegimeModel> shared = models;

    return Details.add(
        reports,
        series(),
        one -> one.encoded().id(),
        (one, points) -> one.draw(shared.get(one.encoded().model()), points));
  }
}
