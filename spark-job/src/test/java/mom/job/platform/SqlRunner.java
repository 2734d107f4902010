package mom.job.platform;

import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Makes tables in a JVM that has another Spark than the tests. */
public final class SqlRunner {
  private SqlRunner() {}

  /** Takes a file for the view {@code prices}, and then the statements. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .getOrCreate();
    spark
        .read()
        .option("header", true)
        .schema("id string, date date, close double, volume long, sector string")
        .csv(args[0])
        .createOrReplaceTempView("prices");
    List.of(args).subList(1, args.length).forEach(spark::sql);
    spark.stop();
    System.exit(0);
  }
}
