package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.List;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.Companions;

/**
 * How a table's cells are read.
 *
 * @param categories for each value of an observation, whether it is a category
 * @param decimals for each value of an observation, its decimal mark
 * @param mostRowsHaveIds whether there is an id column and most rows fill it
 */
public record ColumnFormats(
    ColumnRoles roles,
    TimeFormat time,
    List<Boolean> categories,
    List<Decimal> decimals,
    boolean mostRowsHaveIds)
    implements Serializable {
  /** Whether rows that belong to no series are left out. The first pass has counted them. */
  public boolean skipsRowsWithoutId(InputOptions options) {
    return mostRowsHaveIds && options.badRows == InputOptions.BadRows.SKIP;
  }

  public RowSource source(int order, String name) {
    boolean timed = roles.time().exist() || roles.shape() == ColumnRoles.Shape.SEQUENCES;
    RowSource.Timing timing =
        !timed
            ? RowSource.Timing.COUNTED
            : time.isSteps() ? RowSource.Timing.STEPS : RowSource.Timing.CALENDAR;
    boolean isLong = roles.shape() == ColumnRoles.Shape.LONG;
    return new RowSource(
        order,
        name,
        timing,
        isLong ? roles.names() : List.of("value"),
        roles.covariates(),
        categories,
        roles.pool() >= 0,
        !categories.get(0) && roles.companions().stream().anyMatch(Companions::hasBars),
        categories.get(0) ? "" : roles.companions().get(0).returnsName(),
        !isLong);
  }
}
