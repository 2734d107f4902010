package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;

/** Reaches stores without starting Spark. */
public final class HadoopClient {
  private HadoopClient() {}

  /** Returns the storage that a job with these Spark settings would have. */
  public static Storage storage(Map<String, String> sparkSettings) {
    Map<String, String> settings = InstallationDefaults.read();
    settings.putAll(sparkSettings);
    Configuration configuration = new Configuration();
    configuration.setClassLoader(
        SparkJars.withConnectors(settings, configuration.getClassLoader()));
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(InstallationDefaults.HADOOP)) {
            configuration.set(key.substring(InstallationDefaults.HADOOP.length()), value);
          }
        });
    logIn(settings, configuration);
    return new HadoopStorage(() -> configuration);
  }

  /** Uses the job's keytab as spark-submit does, unless that has happened in this process. */
  private static void logIn(Map<String, String> settings, Configuration configuration) {
    String principal = settings.get("spark.kerberos.principal");
    String keytab = settings.get("spark.kerberos.keytab");
    if (principal == null || keytab == null) {
      return;
    }
    UserGroupInformation.setConfiguration(configuration);
    try {
      if (!UserGroupInformation.isLoginKeytabBased()) {
        UserGroupInformation.loginUserFromKeytab(
            principal, keytab.replaceFirst("^(file|local):", ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
