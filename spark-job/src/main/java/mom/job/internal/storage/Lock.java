package mom.job.internal.storage;

import java.io.Closeable;
import java.io.IOException;

/** Keeps other processes out until it is closed. */
public interface Lock extends Closeable {
  /** False once another process has judged this one dead and removed its lock. */
  boolean isHeld() throws IOException;
}
