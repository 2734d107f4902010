package mom.job.internal.spark.input;

import mom.job.internal.input.parquet.HadoopSettings;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import scala.Tuple2;

/** The Hadoop settings of the running Spark job. */
public final class SparkSettings implements HadoopSettings {
  private static final long serialVersionUID = 1;

  /** Made once in each JVM, because Hadoop parses its XML files again for every configuration. */
  private static final class Once {
    static final Configuration SETTINGS = new Configuration();

    static {
      for (Tuple2<String, String> pair : SparkEnv.get().conf().getAllWithPrefix("spark.hadoop.")) {
        SETTINGS.set(pair._1(), pair._2());
      }
    }
  }

  @Override
  public Configuration get() {
    return Once.SETTINGS;
  }
}
