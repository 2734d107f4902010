package mom.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mom.internal.json.Json;

/**
 * Reads and writes the model format: one JSON object laid out freely, or one a line. Unknown fields
 * are ignored; a newer format is refused. Numbers read back to the same doubles.
 */
public final class ModelJson {
  /** The format of models of symbols. Continuous models have format 2 or 3. */
  public static final int FORMAT = 1;

  private ModelJson() {}

  /** Returns a model as one line of JSON, without a line break. */
  public static String format(Model model) {
    return Json.write(ModelWriter.tree(model));
  }

  /** Returns a model of any family as one line of JSON, without a line break. */
  public static String format(RegimeModel model) {
    return model instanceof ContinuousModel continuous
        ? Json.write(ContinuousJson.tree(continuous))
        : format((Model) model);
  }

  /**
   * Returns every model that a reader holds, of whatever family.
   *
   * @throws ModelException if one is not valid
   */
  public static List<RegimeModel> readAny(Reader json) throws IOException {
    List<RegimeModel> models = new ArrayList<>();
    try {
      Json.read(json, "model", value -> models.add(ModelReader.read(value)));
    } catch (IllegalArgumentException e) {
      throw new ModelException(String.valueOf(e.getMessage()));
    }
    return models;
  }

  /**
   * Returns the only model in a text.
   *
   * @throws ModelException if the text is not exactly one valid model
   */
  public static Model parse(String json) {
    return only(parseAll(json));
  }

  private static Model discrete(RegimeModel model) {
    if (model instanceof Model discrete) {
      return discrete;
    }
    throw new ModelException(
        "the model \"" + model.id() + "\" is continuous; read it with loadAny or readAny");
  }

  private static <T> T only(List<T> models) {
    if (models.size() != 1) {
      throw new ModelException("expected one model, found " + models.size());
    }
    return models.get(0);
  }

  /**
   * Returns every model in a text.
   *
   * @throws ModelException if one is not valid
   */
  public static List<Model> parseAll(String json) {
    try {
      return readAll(new StringReader(json));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns every model that a reader holds.
   *
   * @throws ModelException if one is not valid
   */
  public static List<Model> readAll(Reader json) throws IOException {
    return readAny(json).stream()
        .map(ModelJson::discrete)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Returns the only model in a file of UTF-8 or UTF-16.
   *
   * @throws ModelException if the file is not exactly one valid model
   */
  public static Model load(Path file) throws IOException {
    return discrete(loadAny(file));
  }

  /** As {@link #load}, for a model of any family. */
  public static RegimeModel loadAny(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return only(readAny(Json.decoded(bytes)));
    } catch (CharacterCodingException e) {
      throw new ModelException("the text is neither UTF-8 nor UTF-16; save it as UTF-8");
    }
  }

  /** Writes a model to a file, as one line of UTF-8. */
  public static void save(Model model, Path file) throws IOException {
    save((RegimeModel) model, file);
  }

  /** Writes a model of any family to a file, as one line of UTF-8. */
  public static void save(RegimeModel model, Path file) throws IOException {
    Files.writeString(file, format(model) + "\n");
  }
}
