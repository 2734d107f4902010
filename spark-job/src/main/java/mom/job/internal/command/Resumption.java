package mom.job.internal.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Maps;
import mom.job.internal.storage.Storage;

/** Makes sure that checkpoints are only ever used with the data and options that made them. */
final class Resumption {
  private static final String FILE = "begun.json";

  private Resumption() {}

  /**
   * Records this run's data and options, or compares them with those of the interrupted run.
   *
   * @param data a checksum of the series
   * @param starts a checksum of the models and labels that training starts from
   */
  static void check(
      Storage storage,
      String folder,
      Invocation invocation,
      long data,
      long starts,
      Consumer<String> notes)
      throws IOException {
    String file = Storage.child(folder, FILE);
    Map<String, String> facts = new TreeMap<>();
    facts.put("the version of mom", Version.current());
    facts.put("the command", invocation.command());
    facts.put("the data", Long.toHexString(data));
    facts.put("the given start", Long.toHexString(starts));
    invocation
        .affectingResults()
        .forEach((name, values) -> facts.put("--" + name, Json.write(values)));
    if (!storage.exists(file)) {
      notes.accept("there is nothing to resume, so the run starts from the beginning");
      storage.delete(folder);
      storage.writeText(file, Json.write(facts));
      return;
    }
    Map<String, String> then =
        Maps.transform(Json.parse(storage.readText(file)).entries(), JsonValue::text);
    List<String> changed =
        Stream.concat(facts.keySet().stream(), then.keySet().stream())
            .distinct()
            .filter(name -> !Objects.equals(facts.get(name), then.get(name)))
            .toList();
    if (!changed.isEmpty()) {
      throw new BadInputException(
          "cannot resume: "
              + String.join(", ", changed)
              + " changed since the interrupted run; undo that, or drop --resume to start again");
    }
  }
}
