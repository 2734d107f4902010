package mom.job.platform;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** HDFS and YARN on loopback, in a JVM of their own, which runs until it is killed. */
public final class MiniCluster {
  static final String READY = "the cluster is up";

  private MiniCluster() {}

  /**
   * Takes a folder to work in, and writes the clients' settings into its folder {@code conf}. Given
   * a file too, it runs under Kerberos, with that file as {@code prices.csv} in the user's home.
   */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    System.setProperty("test.build.data", folder.toString());
    YarnConfiguration settings = new YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      settings.set("yarn." + daemon + ".hostname", "127.0.0.1");
      settings.set("yarn." + daemon + ".bind-host", "127.0.0.1");
    }
    for (String check :
        List.of("disk-health-checker.enable", "vmem-check-enabled", "pmem-check-enabled")) {
      settings.setBoolean("yarn.nodemanager." + check, false);
    }
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    settings.set("yarn.minicluster.yarn.nodemanager.resource.memory-mb", "8192");
    settings.set(
        "yarn.nodemanager.env-whitelist",
        "PATH,JAVA_HOME,JAVA_TOOL_OPTIONS,SPARK_LOCAL_IP,SPARK_LOCAL_HOSTNAME");
    boolean secure = args.length > 1;
    Map<String, String> clients = secure ? Realm.start(folder, settings) : new HashMap<>();
    MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(settings), folder.resolve("dfs").toFile())
            .build();
    hdfs.waitActive();
    if (secure) {
      Realm.makeHome(hdfs.getFileSystem(), args[1]);
    }
    MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    if (!yarn.waitForNodeManagersToConnect(120_000)) {
      throw new IllegalStateException("the node manager did not join");
    }
    Map<String, String> addresses = new HashMap<>();
    for (String key :
        List.of(
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS)) {
      addresses.put(key, yarn.getConfig().get(key).replaceFirst(".*:", "127.0.0.1:"));
    }
    Path conf = Files.createDirectory(folder.resolve("conf"));
    Files.writeString(conf.resolve("yarn-site.xml"), Installation.xml(addresses));
    clients.put("fs.defaultFS", hdfs.getURI().toString());
    Files.writeString(conf.resolve("core-site.xml"), Installation.xml(clients));
    System.err.println(READY + " at " + hdfs.getURI());
    Thread.currentThread().join();
  }
}
