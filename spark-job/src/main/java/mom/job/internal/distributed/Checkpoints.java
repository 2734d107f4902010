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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import mom.internal.em.TrainingTask;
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

  /** Returns what was saved under a name, or else computes and saves it. */
  public <T extends Serializable> T remember(String name, Class<T> type, Supplier<T> work) {
    return load(name, type)
        .orElseGet(
            () -> {
              T value = work.get();
              save(name, value);
              return value;
            });
  }

  void save(String name, Serializable value) {
    if (isSaving()) {
      write(safe(name), value);
    }
  }

  <T> Optional<T> load(String name, Class<T> type) {
    return storage == null ? Optional.empty() : read(path(safe(name))).map(type::cast);
  }

  void addFinished(List<TrainingTask.Done> jobs) {
    if (isSaving() && !jobs.isEmpty()) {
      write(FINISHED + UUID.randomUUID(), jobs.toArray(TrainingTask.Done[]::new));
    }
  }

  List<TrainingTask.Done> finished() {
    List<TrainingTask.Done> jobs = new ArrayList<>();
    try {
      if (storage != null && storage.stat(folder).isPresent()) {
        for (Storage.Entry entry : storage.list(folder)) {
          if (entry.name().startsWith(FINISHED) && entry.name().endsWith(ENDING)) {
            read(entry.path())
                .ifPresent(batch -> jobs.addAll(List.of((TrainingTask.Done[]) batch)));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return jobs;
  }

  private boolean isSaving() {
    return storage != null && System.currentTimeMillis() >= saveFromMillis;
  }

  private String path(String name) {
    return Storage.child(folder, name + ENDING);
  }

  private void write(String name, Serializable value) {
    Storage files = Objects.requireNonNull(storage);
    try {
      String file = path(name);
      String draft =
          files.writesAtomically(file) ? file : Storage.child(folder, UUID.randomUUID() + ".part");
      files.write(
          draft,
          out -> {
            ObjectOutputStream objects = new ObjectOutputStream(out);
            objects.writeObject(value);
            objects.flush();
          });
      if (!draft.equals(file)) {
        files.rename(draft, file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Optional<Object> read(String path) {
    Storage files = Objects.requireNonNull(storage);
    try {
      if (files.stat(path).isEmpty()) {
        return Optional.empty();
      }
      try (InputStream bytes = new BufferedInputStream(files.open(path, 0));
          ObjectInputStream in = new ObjectInputStream(bytes)) {
        in.setObjectInputFilter(ObjectInputFilter.Config.createFilter(ALLOWED_CLASSES));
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
