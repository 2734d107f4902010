package mom.job.internal.command;

import java.util.Objects;

/** The product's version, as the jar's manifest gives it. */
public final class Version {
  private Version() {}

  public static String current() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
