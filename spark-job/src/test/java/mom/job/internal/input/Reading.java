package mom.job.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.InputOptions.Duplicates;
import mom.job.internal.input.InputOptions.Missing;
import mom.job.internal.input.InputOptions.ValueKind;
import mom.job.internal.input.text.TextInput;

/** Reads files on threads, with options as the command line has them. */
public final class Reading {
  final List<String> notes = new ArrayList<>();
  private final Path folder;

  Reading(Path folder) {
    this.folder = folder;
  }

  /** Lists the inputs of the options, and reads them as text. */
  public static Input read(Engine engine, InputOptions options, Consumer<String> notes) {
    InputListing listing = InputFiles.list(engine.storage(), options.inputs, options.id);
    Input input = TextInput.read(engine, listing, options, InputStream.nullInputStream(), notes);
    return new Input(input.survey(engine).series(), input.bounds(), input.window(), input.files());
  }

  Path write(String name, byte[] bytes) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  /** The series of this text as {@code f.csv}, or its refusal, in one line. */
  String text(String text, String options) throws IOException {
    return path(write("f.csv", text), options);
  }

  String path(Path input, String options) {
    try (Engine engine = new ThreadEngine(2, line -> {})) {
      InputOptions all = options(options, input);
      return String.join(" / ", Printed.lines(Reading.read(engine, all, notes::add).series()));
    } catch (BadInputException e) {
      return "refused: " + e.getMessage();
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static InputOptions options(String line, Object... inputs) {
    InputOptions options = new InputOptions();
    options.inputs = Arrays.stream(inputs).map(Object::toString).toList();
    List<String> values = new ArrayList<>();
    List<String> covariates = new ArrayList<>();
    for (String option : line.split(" ?--", -1)) {
      String[] parts = (option + " ").split(" ", 2);
      String text = parts[1].strip();
      String constant = text.toUpperCase(Locale.ROOT);
      switch (parts[0]) {
        case "" -> {}
        case "id" -> options.id = text;
        case "time" -> options.time = text;
        case "value" -> values.add(text);
        case "covariate" -> covariates.add(text);
        case "sheet" -> options.sheet = text;
        case "bars" -> options.bars = true;
        case "high" -> options.high = text;
        case "low" -> options.low = text;
        case "volume" -> options.volume = text;
        case "pool-by" -> options.poolBy = text;
        case "wide" -> options.wide = true;
        case "sequence-rows" -> options.sequenceRows = true;
        case "header" -> options.header = true;
        case "no-header" -> options.header = false;
        case "from" -> options.from = text;
        case "to" -> options.to = text;
        case "decimal" -> options.decimal = Decimal.valueOf(constant);
        case "date-format" -> options.dateFormat = text;
        case "charset" -> options.charset = text;
        case "delimiter" -> options.delimiter = text;
        case "missing" -> options.missing = Missing.valueOf(constant);
        case "missing-values" -> options.missingValues = List.of(text.split(",", -1));
        case "duplicates" -> options.duplicates = Duplicates.valueOf(constant);
        case "bad-rows" -> options.badRows = InputOptions.BadRows.valueOf(constant);
        case "kind" -> options.valueKinds = List.of(ValueKind.valueOf(constant));
        default -> throw new IllegalArgumentException(option);
      }
    }
    options.values = values;
    options.covariates = covariates;
    return options;
  }
}
