package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mom.job.internal.engine.Digest;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.PartFiles;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableFormat;

/** Finds which tables and columns a run of {@code fit} or {@code apply} has. */
public final class ResultTables implements Digest<SeriesResult, ResultTables> {
  private static final long serialVersionUID = 1;

  private final Set<String> carriedPools = new HashSet<>();
  private int states;
  private int valueColumns;
  private boolean trained;
  private boolean volatility;
  private boolean risk;
  private boolean selection;

  @Override
  public void add(SeriesResult result) {
    DescribedModel described = result.model();
    if (described != null) {
      states = Math.max(states, described.model().states());
      valueColumns = Math.max(valueColumns, described.model().encoding().valueColumns());
      volatility |= described.model().predictsVolatility();
      trained |= described.training() != null;
      selection |= !described.trials().isEmpty();
    }
    risk |= result.decoded() != null && !result.decoded().risk().isEmpty();
    SeriesRecord carried = result.change().carried();
    if (carried != null && !carried.model().equals(result.id())) {
      carriedPools.add(carried.model());
    }
  }

  @Override
  public void merge(ResultTables later) {
    carriedPools.addAll(later.carriedPools);
    states = Math.max(states, later.states);
    valueColumns = Math.max(valueColumns, later.valueColumns);
    trained |= later.trained;
    volatility |= later.volatility;
    risk |= later.risk;
    selection |= later.selection;
  }

  /** Returns every file of the run but {@code run.json} and the report. */
  public List<PartFiles.Output<SeriesResult>> outputs(
      SeriesJob job, Cells cells, TableFormat format) {
    List<Table<SeriesResult>> tables = new ArrayList<>();
    tables.add(Summaries.summary(cells));
    tables.add(Summaries.changes());
    tables.add(SeriesTables.forecast(valueColumns).from(SeriesResult::decoded));
    tables.add(ModelTables.states().from(SeriesResult::model));
    tables.add(ModelTables.restarts().from(SeriesResult::model));
    if (job.options().regimes() == Regimes.ALL) {
      tables.add(SeriesTables.regimes(cells, states, volatility).from(SeriesResult::decoded));
    } else if (job.options().regimes() == Regimes.LIKELIEST) {
      tables.add(SeriesTables.likeliestRegimes(cells, volatility).from(SeriesResult::decoded));
    }
    if (risk) {
      tables.add(SeriesTables.risk(job.options().quantiles()).from(SeriesResult::decoded));
    }
    if (trained) {
      tables.add(ModelTables.parameters().from(SeriesResult::model));
    }
    if (selection) {
      tables.add(ModelTables.selection().from(SeriesResult::model));
    }
    List<PartFiles.Output<SeriesResult>> outputs = new ArrayList<>();
    tables.forEach(table -> outputs.add(new PartFiles.Output<>(table, format)));
    outputs.add(
        new PartFiles.Output<>(Summaries.models(job.previous(), carriedPools), TableFormat.LINES));
    outputs.add(new PartFiles.Output<>(Summaries.records(), TableFormat.LINES));
    return outputs;
  }
}
