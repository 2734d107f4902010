package mom.job.platform;

import static mom.job.platform.Installation.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KerberosIT {
  @TempDir Path folder;

  @Test
  void aNightRunsOnAKeytabAndIsReadWithATicket() throws Exception {
    Installation site = new Installation(folder, "spark");
    Path realm = Files.createDirectory(folder.resolve("realm"));
    Path prices = Prices.write(folder, 200, "a", "b", "c");
    try (Script.Running cluster = site.startCluster(realm, prices)) {
      cluster.await("the cluster", () -> cluster.err().contains(MiniCluster.READY));
      String krb5 = "-Djava.security.krb5.conf=" + realm.resolve("krb5.conf");
      List<String> client =
          List.of(
              "HADOOP_CONF_DIR=" + realm.resolve("conf"),
              "KRB5CCNAME=" + realm.resolve("no-tickets"),
              "JAVA_TOOL_OPTIONS=" + Script.QUICK_COMPILER + " " + krb5);
      List<Object> night =
          List.of(
              site.home().resolve("submit/nightly"),
              Mom.words(
                  "--runs hdfs:///user/quant/runs --date 2026-03-01 --input /user/quant/prices.csv"),
              QUICK);

      assertThat(site.command(client, night).run().expect(1).err()).contains("KERBEROS");

      // The executors have neither keytab nor ticket, only the tokens that Spark gives them.
      site.command(
              client,
              night,
              "--master=yarn",
              "--conf=spark.yarn.am.extraJavaOptions=" + krb5,
              "--conf=spark.executor.extraJavaOptions=" + krb5,
              "--conf=spark.kerberos.principal=" + Realm.USER,
              "--conf=spark.kerberos.keytab=" + realm.resolve("keytab"))
          .run()
          .expect(0);

      Published applied = new Published(folder.resolve("applied"));
      site.command(
              client,
              "KRB5CCNAME=" + realm.resolve("tickets"),
              site.home().resolve("submit/mom"),
              Mom.words(
                  "apply --model hdfs:///user/quant/runs/2026-03-01 --input /user/quant/prices.csv"),
              "--output=file:" + applied)
          .run()
          .expect(0);
      assertThat(applied.text("regimes.csv"))
          .isEqualTo(Mom.write("fit", prices, QUICK).text("regimes.csv"));
    }
  }
}
