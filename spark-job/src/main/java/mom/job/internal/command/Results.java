package mom.job.internal.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.results.Decoder;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.pipeline.results.SeriesResult;
import mom.job.internal.pipeline.results.Summaries;
import mom.job.internal.report.Flag;
import mom.job.internal.report.ModelReport;
import mom.job.internal.report.Report;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredRun;
import mom.model.ModelJson;
import mom.model.RegimeModel;

/** The part that {@code fit} and {@code apply} share: decoding under the models, and the files. */
final class Results {
  private final Run run;
  private final SeriesSet dataset;
  private final ResultOptions options;
  private final SortedMap<String, DescribedModel> models;
  private final Decoder decoder;

  /**
   * Decodes every series and adds the warnings that come of it.
   *
   * @param outgrownRemedy what the user can do about values outside the bins' range
   */
  Results(
      Run run,
      EncodedSet encoded,
      SortedMap<String, DescribedModel> models,
      ResultOptions options,
      String outgrownRemedy) {
    this.run = run;
    dataset = encoded.dataset();
    this.options = options;
    this.models = models;
    decoder = new Decoder(encoded, Maps.transform(models, DescribedModel::model), options);
    run.requireLiveSeries(dataset);
    int outgrown = 0;
    for (SeriesStatus status : dataset.live()) {
      String values = Maps.at(outcomes(), status.id()).outgrown();
      if (values != null) {
        status.warn(values + " (" + outgrownRemedy + ")");
        outgrown++;
      }
    }
    run.manifest().count("models", models.size());
    run.manifest()
        .count(
            "observations",
            outcomes().values().stream().mapToLong(SeriesResult::observations).sum());
    run.manifest().count("outgrown", outgrown);
    run.manifest().endStage("decode");
  }

  SortedMap<String, SeriesResult> outcomes() {
    return decoder.outcomes();
  }

  /** Writes every file but {@code run.json}. There are no fits under {@code apply}. */
  void write(SortedMap<String, Fitted> fits, RunDiff diff) throws IOException {
    decoder.write(run.writer(), run.folder());
    run.write(Summaries.series(dataset, outcomes(), diff.flags()));
    run.write(Summaries.states(models));
    run.write(Summaries.restarts(fits));
    run.write(Summaries.changes(outcomes(), diff.previousStates()));
    if (fits.values().stream().anyMatch(fit -> !fit.trials().isEmpty())) {
      run.write(Summaries.selection(fits));
    }
    writeModels(diff);
    writeSeries(diff);
    List<SeriesReport> series = seriesReports(diff);
    List<ModelReport> described = new ArrayList<>();
    models.forEach(
        (id, model) ->
            described.add(
                model.report(fits.containsKey(id) ? fits.get(id).restarts() : List.of())));
    if (options.report()) {
      Report.write(
          run.engine().storage(),
          run.folder(),
          run.describe(diff.hasPrevious(), diff.vanished(), null),
          decoder.withDetail(series),
          described);
    }
    run.setClosingSummary(ClosingSummary.of(series, described, diff), options.report());
  }

  private void writeModels(RunDiff diff) throws IOException {
    SortedMap<String, RegimeModel> all = new TreeMap<>(diff.carriedModels());
    models.forEach((id, described) -> all.put(id, described.model()));
    run.manifest().count(StoredRun.STORED_MODELS, all.size());
    run.writeLines(
        StoredRun.MODELS,
        all.values().stream()
            .map(
                model ->
                    models.containsKey(model.id()) ? ModelJson.format(model) : carriedOver(model)));
  }

  private static String carriedOver(RegimeModel model) {
    String json = ModelJson.format(model);
    return json.substring(0, json.lastIndexOf('}')) + ",\"carried_over\":true}";
  }

  private void writeSeries(RunDiff diff) throws IOException {
    SortedMap<String, SeriesRecord> records = new TreeMap<>(diff.carried());
    outcomes()
        .forEach(
            (id, outcome) -> {
              SeriesStatus status = dataset.status(id);
              SeriesProfile profile = status.profile();
              List<String> columns =
                  profile.columns().stream().map(SeriesProfile.ValueColumn::name).toList();
              records.put(
                  id,
                  new SeriesRecord(
                      id,
                      status.model().orElseThrow(),
                      outcome.state(),
                      columns,
                      profile.fingerprint(),
                      0,
                      outcome.last()));
            });
    run.manifest().count(StoredRun.STORED_SERIES, records.size());
    run.writeLines(StoredRun.SERIES, records.values().stream().map(SeriesRecord::toJson));
  }

  private List<SeriesReport> seriesReports(RunDiff diff) {
    List<SeriesReport> series = new ArrayList<>();
    for (SeriesStatus status : dataset.statuses()) {
      SeriesResult outcome = outcomes().get(status.id());
      SeriesReport report =
          outcome == null
              ? SeriesReport.failed(status.id(), status.message())
              : outcome
                  .report()
                  .withMessage(status.message())
                  .withPreviousState(diff.previousStates().getOrDefault(status.id(), -1));
      Flag flag = diff.flags().get(status.id());
      series.add(flag == null ? report : report.withFlag(flag));
    }
    return series;
  }
}
