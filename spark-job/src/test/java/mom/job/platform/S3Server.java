package mom.job.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import mom.job.testing.Script;

/** S3Proxy on loopback with one bucket, which tests read and write by plain HTTP. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "s3a://bucket/";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final int port;
  private final Script.Running server;
  private final Relay relay;

  S3Server(Installation site, Path folder) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    relay = new Relay(port);
    Path settings =
        Files.writeString(
            folder.resolve("s3proxy.conf"),
            """
            s3proxy.endpoint=http://127.0.0.1:%d
            s3proxy.authorization=none
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=transient
            jclouds.identity=dummy
            jclouds.credential=dummy
            """
                .formatted(port));
    server =
        site.java(
                "-cp",
                Installation.fetched("s3-server/jars/*"),
                "org.gaul.s3proxy.Main",
                "--properties",
                settings)
            .start();
  }

  void createBucket() throws Exception {
    server.await(
        "the bucket",
        () -> {
          try {
            put("", new byte[0]);
            return true;
          } catch (ConnectException notYet) {
            return false;
          }
        });
  }

  /** With these settings S3A reaches this server, through the relay, and nothing else. */
  Map<String, String> clientSettings() {
    return Map.of(
        "fs.s3a.endpoint", "http://127.0.0.1:" + relay.port(),
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.connection.ssl.enabled", "false",
        "fs.s3a.cross.region.access.enabled", "false",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", "dummy",
        "fs.s3a.secret.key", "dummy");
  }

  Relay relay() {
    return relay;
  }

  void put(String key, byte[] content) throws Exception {
    send("PUT", "/" + key, content);
  }

  void delete(String key) throws Exception {
    send("DELETE", "/" + key, new byte[0]);
  }

  byte[] bytes(String key) throws Exception {
    return send("GET", "/" + key, new byte[0]);
  }

  String text(String key) throws Exception {
    return new String(bytes(key), UTF_8);
  }

  /** The files under a prefix, without it. The markers of folders are left out. */
  List<String> files(String prefix) throws Exception {
    return Pattern.compile("<Key>" + Pattern.quote(prefix) + "([^<]*[^/<])</Key>")
        .matcher(new String(send("GET", "?prefix=" + prefix, new byte[0]), UTF_8))
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  private byte[] send(String method, String rest, byte[] body) throws Exception {
    HttpResponse<byte[]> response =
        http.send(
            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/bucket" + rest))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as("%s %s", method, rest).isBetween(200, 204);
    return response.body();
  }

  @Override
  public void close() throws IOException {
    relay.close();
    server.close();
  }
}
