package mom.job.internal.distributed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * What an interrupted run leaves for {@code --resume}. Each file appears whole or not at all, and
 * only the version that wrote it reads it.
 */
public final class Checkpoints implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String FINISHED = "finished-";
  private static final String ENDING = ".bin";

  /** Nothing is saved in the first moments of a run, since that work is cheaper to redo. */
  private static final long SAVE_AFTER_MILLIS = 1500;

  private static final String ALLOWED_CLASSES = "mom.**;java.lang.*;java.util.*;!*";

  /** Saves nothing, and so finds nothing. */
  public static final Checkpoints NONE = new Checkpoints(null, "", 0);

  private final @Nullable Storage storage;
  private final String folder;
  private final long saveFromMillis;

  Checkpoints(@Nullable Storage storage, String folder, long saveFromMillis) {
    this.storage = storage;
    this.folder = folder;
    this.saveFromMillis = saveFromMillis;
  }

  public static Checkpoints in(Engine engine, String folder) {
    return new Checkpoints(
        engine.storage(),
        folder,
        engine.isSpark() ? 0 : System.currentTimeMillis() + SAVE_AFTER_MILLIS);
  }

  /** Checkpoints of one part of the work, whose name may be any text. */
  public Checkpoints within(String part) {
    return new Checkpoints(storage, Storage.child(folder, safe(part)), saveFromMillis);
  }

  private static String safe(String name) {
    return UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString();
  }

  void save(String name, Serializable value) {
    if (isSaving()) {
      write(safe(name), value);
    }
  }

  <T> Optional<T> load(String name, Class<T> type) {
    return storage == null ? Optional.empty() : read(path(safe(name)), 0).map(type::cast);
  }

  /** Saves the results of some models in a file of their own. */
  void addFinished(NavigableMap<String, Serializable> results) {
    if (isSaving() && !results.isEmpty()) {
      String name = FINISHED + UUID.randomUUID();
      write(
          name,
          new FinishedModels.Batch(name, results.firstKey(), results.lastKey(), results.size()),
          new HashMap<>(results));
    }
  }

  /** Lists the files of finished models, and reads only what heads each. */
  public FinishedModels finished() {
    List<FinishedModels.Batch> batches = new ArrayList<>();
    try {
      if (storage != null && storage.stat(folder).isPresent()) {
        for (Storage.Entry entry : storage.list(folder)) {
          if (entry.name().startsWith(FINISHED) && entry.name().endsWith(ENDING)) {
            read(entry.path(), 0).map(FinishedModels.Batch.class::cast).ifPresent(batches::add);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new FinishedModels(this, batches);
  }

  /** Returns a file's results by model id. */
  Map<?, ?> resultsOf(FinishedModels.Batch batch) {
    return (Map<?, ?>) read(path(batch.name()), 1).orElse(Map.of());
  }

  private boolean isSaving() {
    return storage != null && System.currentTimeMillis() >= saveFromMillis;
  }

  private String path(String name) {
    return Storage.child(folder, name + ENDING);
  }

  private void write(String name, Serializable... values) {
    Storage files = Objects.requireNonNull(storage);
    try {
      String file = path(name);
      String draft =
          files.writesAtomically(file) ? file : Storage.child(folder, UUID.randomUUID() + ".part");
      files.write(
          draft,
          out -> {
            ObjectOutputStream objects = new ObjectOutputStream(out);
            for (Serializable value : values) {
              objects.writeObject(value);
            }
            objects.flush();
          });
      if (!draft.equals(file)) {
        files.rename(draft, file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Object> read(String path, int skipped) {
    Storage files = Objects.requireNonNull(storage);
    try {
      if (files.stat(path).isEmpty()) {
        return Optional.empty();
      }
      try (InputStream bytes = new BufferedInputStream(files.open(path, 0));
          ObjectInputStream in = new ObjectInputStream(bytes)) {
        in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ALLOWED_CLASSES));
        for (int i = 0; i < skipped; i++) {
          in.readObject();
        }
        return Optional.of(in.readObject());
      }
    } catch (ObjectStreamException | EOFException | ClassNotFoundException damaged) {
      // A power cut can leave a renamed file short. Its work is done again, to the same result.
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
