package mom.job.platform;

import java.util.List;
import mom.job.internal.cli.Cli;
import org.apache.spark.sql.SparkSession;

/** Makes and reads tables in a JVM that has another Spark than the tests. */
public final class SqlRunner {
  private SqlRunner() {}

  /**
   * Takes a file for the view {@code prices}, and then statements, whose rows it prints. One that
   * begins with {@code mom} is a command on the same Spark, whose exit code it prints.
   */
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
    for (String statement : List.of(args).subList(1, args.length)) {
      if (statement.startsWith("mom ")) {
        List<String> words = List.of(statement.substring("mom ".length()).split(" "));
        System.out.println("exit " + Cli.run(words, System.in, System.err, System.err));
      } else {
        spark
            .sql(statement)
            .collectAsList()
            .forEach(row -> System.out.println(row.mkString(" ").strip()));
      }
    }
    spark.stop();
    System.exit(0);
  }
}
