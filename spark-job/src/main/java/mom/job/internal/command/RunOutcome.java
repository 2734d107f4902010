package mom.job.internal.command;

import java.util.OptionalInt;

/** How far a run has come, so that whatever ends the command can say truly what was published. */
public final class RunOutcome {
  private volatile boolean writing;
  private volatile boolean interrupted;
  private volatile OptionalInt published = OptionalInt.empty();

  /** Whether the models are trained, and the tables and the report are being made. */
  public boolean isWriting() {
    return writing;
  }

  /** Whether the process got a signal to end, and the user has been told what that means. */
  public boolean isInterrupted() {
    return interrupted;
  }

  /** The run's exit code, once it is published. */
  public OptionalInt published() {
    return published;
  }

  void markWriting() {
    writing = true;
  }

  void markInterrupted() {
    interrupted = true;
  }

  void markPublished(int exitCode) {
    published = OptionalInt.of(exitCode);
  }
}
