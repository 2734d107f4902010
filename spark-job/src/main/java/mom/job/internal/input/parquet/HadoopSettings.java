package mom.job.internal.input.parquet;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** Gives the Parquet library its settings in a task, such as the keys of encrypted files. */
public interface HadoopSettings extends Serializable {
  /** For a run without Spark. */
  HadoopSettings NONE = () -> new Configuration(false);

  Configuration get();
}
