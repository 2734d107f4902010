package mom.job.testing;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import mom.job.internal.storage.Lease;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/** Local files that fail at a chosen call. */
public final class FailingStorage implements InvocationHandler {
  /** What a store says when it drops its connection, and also what {@code | head} causes. */
  public static final String MESSAGE = "Broken pipe";

  /** Which calls fail. Reading, writing and closing a stream are calls too. */
  public enum Fault {
    /** The chosen call alone, which has no effect. */
    ONE_CALL,
    /** The chosen call alone, after it has taken effect. */
    LOST_REPLY,
    /** The chosen call and all later ones. */
    OUTAGE,
    /** Every creation, rename and deletion from the chosen one on, as if the process had died. */
    KILL,
    /** Every creation and rename from the chosen one on. */
    FULL_DISK
  }

  private interface Call<T> {
    T run() throws IOException;
  }

  private final Storage files = new LocalStorage();
  private final Fault fault;
  private final boolean atomic;
  private final AtomicInteger callsLeft;

  /** Lets this many of the calls that the fault concerns pass. */
  public FailingStorage(Fault fault, int calls, boolean renamesAtomically) {
    this.fault = fault;
    this.callsLeft = new AtomicInteger(calls);
    this.atomic = renamesAtomically;
  }

  public Storage storage() {
    return (Storage)
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Storage.class}, this);
  }

  public boolean hasFailed() {
    return callsLeft.get() < 0;
  }

  private boolean isPassing() {
    return fault == Fault.ONE_CALL || fault == Fault.LOST_REPLY;
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    String name = method.getName();
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    } else if (name.equals("renamesAtomically")) {
      return atomic;
    } else if (name.equals("lock")) {
      // A lease that an outage leaves behind would hold up the next run for a minute.
      return atomic || !isPassing()
          ? files.lock((String) arguments[0])
          : Lease.take((Storage) proxy, (String) arguments[0], Lease.TERM);
    }
    Object result = call(name, () -> delegate(method, arguments));
    return result instanceof InputStream in
        ? failing(in)
        : result instanceof OutputStream out ? failing(out) : result;
  }

  private Object delegate(Method method, Object[] arguments) throws IOException {
    try {
      return method.invoke(files, arguments);
    } catch (InvocationTargetException | IllegalAccessException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }

  private <T> T call(String name, Call<T> call) throws IOException {
    boolean concerned =
        switch (fault) {
          case ONE_CALL, OUTAGE -> true;
          case LOST_REPLY -> name.matches("rename|delete.*|close");
          case KILL -> name.matches("create|rename|delete.*");
          case FULL_DISK -> name.matches("create|rename");
        };
    int left = concerned ? callsLeft.decrementAndGet() : 0;
    if (isPassing() ? left != -1 : left >= 0) {
      return call.run();
    } else if (fault == Fault.LOST_REPLY) {
      call.run();
    }
    throw new IOException(MESSAGE);
  }

  private InputStream failing(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return call("read", () -> stream.read(bytes, offset, length));
      }
    };
  }

  /** Holds the bytes back until closing, so that a file of any size counts as one call. */
  private OutputStream failing(OutputStream stream) {
    return new ByteArrayOutputStream() {
      private boolean closed;

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          try (stream) {
            call(
                "close",
                () -> {
                  writeTo(stream);
                  return count;
                });
          }
        }
      }
    };
  }
}
