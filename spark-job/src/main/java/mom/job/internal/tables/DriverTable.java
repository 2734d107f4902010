package mom.job.internal.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import mom.job.internal.engine.Engine;
import org.jspecify.annotations.Nullable;

/** A table with a few rows for each series or model, built on the driver. */
public final class DriverTable {
  private static final int ROWS_PER_PARTITION = 20_000;

  private final String name;
  private final List<Table.Column> columns = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();

  public DriverTable(String name) {
    this.name = name;
  }

  public DriverTable columns(Table.Type type, String... names) {
    Arrays.stream(names).forEach(heading -> columns.add(new Table.Column(heading, type)));
    return this;
  }

  /** Adds a row; cells that are left out at its end are empty. */
  public void add(@Nullable Object... cells) {
    rows.add(Arrays.copyOf(cells, columns.size()));
  }

  public void write(Engine engine, TableWriter writer, String folder) throws IOException {
    writer.write(
        engine.distribute(rows, rows.size() / ROWS_PER_PARTITION + 1),
        List.of(new Table<@Nullable Object[]>(name, columns, Collections::singletonList)),
        folder);
  }
}
