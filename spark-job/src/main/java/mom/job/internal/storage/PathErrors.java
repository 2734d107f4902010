package mom.job.internal.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a path that the user must change from a fault of the store, which a retry may get past. */
public final class PathErrors {
  /** Exceptions go by their names here, since Hadoop's may not be on the class path. */
  private static final Set<String> EXCEPTIONS =
      Set.of(
          "FileAlreadyExistsException",
          "NoSuchFileException",
          "NotDirectoryException",
          "ParentNotDirectoryException");

  /** Java has no class for these errors of the operating system. */
  private static final Pattern REASONS =
      Pattern.compile(
          "Not a directory|Is a directory|Read-only file system|resource busy|name too long"
              + "|Operation not permitted|cross-device link|levels of symbolic links");

  private PathErrors() {}

  public static boolean isDenied(IOException problem) {
    return problem instanceof AccessDeniedException
        || problem.getClass().getSimpleName().equals("AccessControlException");
  }

  /** Whether the same call would fail again on a healthy store. */
  public static boolean isBadPath(IOException problem) {
    return isDenied(problem)
        || EXCEPTIONS.contains(problem.getClass().getSimpleName())
        || (problem instanceof FileSystemException local
            && REASONS.matcher(String.valueOf(local.getReason())).find());
  }
}
