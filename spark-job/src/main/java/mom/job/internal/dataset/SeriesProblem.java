package mom.job.internal.dataset;

/** Why one series cannot be used. The series fails with this message, and the run goes on. */
public final class SeriesProblem extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SeriesProblem(String message) {
    super(message);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
