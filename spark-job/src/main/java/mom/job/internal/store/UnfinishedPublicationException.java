package mom.job.internal.store;

import java.io.IOException;

/** The store failed while a run was being moved into place, and the move could not be undone. */
public final class UnfinishedPublicationException extends IOException {
  private static final long serialVersionUID = 1;

  UnfinishedPublicationException(String output, IOException cause) {
    super(
        "the store failed while %s was being published (%s); the folder is whole only if it has a run.json, and the next run on it first makes it whole"
            .formatted(output, cause),
        cause);
  }
}
