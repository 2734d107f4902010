package mom.job.internal.spark.catalog;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.spark.SparkEngine;
import mom.job.internal.storage.Storage;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The tables of {@code --output-table}. A catalog commits one table at a time, so a run's row in
 * the table {@code runs} is removed first and written last: a run that has one is whole.
 */
public final class CatalogOutput {
  /** Every table that a run may have. */
  static final List<String> KINDS =
      List.of(
          "changes evaluation forecast parameters regimes restarts risk selection states summary"
              .split(" "));

  private static final String RUNS = "runs";
  private static final String SESSION_CATALOG = "spark_catalog";

  private final SparkSession spark;
  private final Storage storage;
  private final TablePrefix prefix;

  /** The engine must be Spark's. */
  public CatalogOutput(Engine engine, String prefix) {
    this.prefix = TablePrefix.parse(prefix);
    this.spark = ((SparkEngine) engine).session();
    this.storage = engine.storage();
  }

  private CatalogTable table(String kind) {
    return new CatalogTable(spark, prefix.sql(kind), kind);
  }

  private String catalog() {
    String first = prefix.parts().get(0);
    return prefix.parts().size() > 1
            && (first.equals(SESSION_CATALOG) || !connector(first).isEmpty())
        ? first
        : spark.catalog().currentCatalog();
  }

  private String connector(String catalog) {
    return spark.conf().get("spark.sql.catalog." + catalog, "");
  }

  /** The format of new tables: the site's choice, else that of the catalog's connector. */
  private String format() {
    String connector = connector(catalog());
    String chosen = spark.conf().get("spark.sql.sources.default");
    if (connector.contains("iceberg")) {
      return "iceberg";
    }
    return prefix.isDeltaFolder()
            || (chosen.equals("parquet") && connector.matches(".*(delta|unitycatalog).*"))
        ? "delta"
        : chosen;
  }

  /** Refuses a catalog that would forget the tables as the command ends. */
  public void checkLasting() {
    if (catalog().equals(SESSION_CATALOG)
        && connector(SESSION_CATALOG).matches("|.*DeltaCatalog")
        && !prefix.isDeltaFolder()
        && spark.conf().get("spark.sql.catalogImplementation").equals("in-memory")) {
      throw new BadInputException(
          "--output-table found no metastore, so Spark would forget the tables on exit; set"
              + " SPARK_HOME to a Spark with a hive-site.xml, or begin the name with a catalog"
              + " that spark.sql.catalog.NAME sets up");
    }
  }

  /** Finds out before any work is done whether the tables can be written, by making the first. */
  public void prepare() {
    try {
      KINDS.forEach(kind -> table(kind).exists());
      table(RUNS).makeRoomFor(RunFrames.descriptionSchema(), format());
    } catch (Exception e) {
      // Spark does not declare this exception. With a cause, it stands for a metastore's fault.
      if (e instanceof AnalysisException && e.getCause() == null) {
        throw new BadInputException(
            "--output-table cannot make %s: %s".formatted(prefix.sql(RUNS), e.getMessage()), e);
      }
      throw e;
    }
  }

  /** Loads a run directory in place of what an earlier run into that folder loaded. */
  public String load(String output) throws IOException {
    RunFrames frames = new RunFrames(spark, storage, output);
    String run = frames.key();
    Map<String, Dataset<Row>> tables = frames.tables();
    tables.forEach((kind, rows) -> table(kind).makeRoomFor(rows.schema(), format()));
    table(RUNS).remove(run);
    for (Map.Entry<String, Dataset<Row>> rows : tables.entrySet()) {
      table(rows.getKey()).replace(run, rows.getValue());
    }
    for (String kind : KINDS) {
      if (!tables.containsKey(kind)) {
        table(kind).remove(run);
      }
    }
    table(RUNS).replace(run, frames.description());
    return run;
  }
}
