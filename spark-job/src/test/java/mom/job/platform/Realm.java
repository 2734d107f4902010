package mom.job.platform;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.kerby.kerberos.kerb.client.KrbClient;

/** Kerberos on loopback for a {@link MiniCluster}, with one user. */
final class Realm {
  static final String USER = "quant@EXAMPLE.COM";

  private Realm() {}

  /**
   * Leaves {@code krb5.conf} and the user's {@code keytab} and {@code tickets} in a folder, adds
   * the daemons' settings, and returns the clients'.
   */
  static Map<String, String> start(java.nio.file.Path folder, Configuration daemons)
      throws Exception {
    File keytab = folder.resolve("keytab").toFile();
    File daemonsKeytab = folder.resolve("hadoop.keytab").toFile();
    MiniKdc kdc = new MiniKdc(MiniKdc.createConf(), folder.toFile());
    kdc.start();
    kdc.createPrincipal(daemonsKeytab, "hadoop/localhost");
    kdc.createPrincipal(keytab, "quant");
    Files.copy(kdc.getKrb5conf().toPath(), folder.resolve("krb5.conf"));
    KrbClient kinit = new KrbClient(folder.toFile());
    kinit.init();
    kinit.storeTicket(kinit.requestTgt(USER, keytab), folder.resolve("tickets").toFile());

    Map<String, String> clients = new HashMap<>();
    clients.put("hadoop.security.authentication", "kerberos");
    for (String daemon : List.of("dfs.namenode", "dfs.datanode")) {
      clients.put(daemon + ".kerberos.principal", "hadoop/localhost@EXAMPLE.COM");
      daemons.set(daemon + ".keytab.file", daemonsKeytab.toString());
    }
    clients.put("yarn.resourcemanager.principal", "hadoop/localhost@EXAMPLE.COM");
    clients.forEach(daemons::set);
    daemons.setBoolean("dfs.block.access.token.enable", true);
    // Otherwise the data node would need a port of root, or a certificate.
    daemons.setBoolean("ignore.secure.ports.for.testing", true);
    UserGroupInformation.setConfiguration(daemons);
    return clients;
  }

  /** Makes a home that only the user may enter. */
  static void makeHome(FileSystem hdfs, String prices) throws IOException {
    Path home = new Path("/user/quant");
    hdfs.copyFromLocalFile(new Path(prices), new Path(home, "prices.csv"));
    hdfs.setPermission(home, new FsPermission("700"));
    hdfs.setOwner(home, "quant", null);
  }
}
