package mom.job.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes HTTP to a server on loopback, records the requests, and can withhold some. */
final class Relay implements AutoCloseable {
  private static final Pattern REQUEST = Pattern.compile("([A-Z]+ /\\S*) HTTP/1\\.1\r\n");

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private volatile Predicate<String> withheld = request -> false;

  private interface Work {
    void run() throws IOException;
  }

  Relay(int serverPort) throws IOException {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            inBackground(() -> pass(client, server));
            inBackground(() -> pass(server, client));
          }
        });
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One side has hung up.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  /** A client waits for each answer, so a request begins at the start of a read. */
  private void pass(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      InputStream in = from.getInputStream();
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        Matcher request = REQUEST.matcher(new String(buffer, 0, read, ISO_8859_1));
        if (request.lookingAt()) {
          boolean withhold = withheld.test(request.group(1));
          requests.add(request.group(1));
          if (withhold) {
            in.transferTo(OutputStream.nullOutputStream());
            return;
          }
        }
        to.getOutputStream().write(buffer, 0, read);
      }
    }
  }

  int port() {
    return listener.getLocalPort();
  }

  /** The method and path of each request so far. The caller may clear the list. */
  List<String> requests() {
    return requests;
  }

  /** Such requests never reach the server, and get no answer. */
  void withhold(Predicate<String> which) {
    withheld = which;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
