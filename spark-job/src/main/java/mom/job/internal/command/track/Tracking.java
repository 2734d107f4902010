package mom.job.internal.command.track;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import mom.evaluation.Prediction;
import mom.inference.Predictive;
import mom.job.internal.BadInputException;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.dataset.Messages;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.RowStream;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.report.RiskStep;
import mom.job.internal.store.FilterState;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredRun;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** The {@code track} command: answers each row of a stream as it arrives. */
public final class Tracking {
  private final StoredRun stored;
  private final FitOptions.Pooling pooling;
  private final InputOptions options;
  private final Consumer<String> notes;
  private final Trackers trackers;
  private final int states;
  private final Optional<MaxGap> maxGap;

  private final Set<String> withoutModel = new HashSet<>();

  /** Each series' id with each kind of warning that it has had, so that none is said twice. */
  private final Set<List<String>> warned = new HashSet<>();

  private boolean saidMissingBars;
  private long passedOver;

  public Tracking(
      StoredRun stored, FitOptions.Pooling pooling, InputOptions options, Consumer<String> notes) {
    if (options.valueKinds.isEmpty()) {
      throw new BadInputException(
          "some of the models take numbers and others categories; track each kind apart");
    }
    this.stored = stored;
    this.pooling = pooling;
    this.options = options;
    this.notes = notes;
    trackers = new Trackers(stored);
    maxGap = MaxGap.of(stored.settings());
    states = stored.models().values().stream().mapToInt(RegimeModel::states).max().orElseThrow();
  }

  /** Returns the exit code, at the end of the input. */
  public int run(@Nullable String statePath, InputStream in, OutputStream out) throws IOException {
    try (StateFile state = statePath == null ? null : new StateFile(statePath, trackers, notes)) {
      CsvPrinter printer = new CsvPrinter(out, columns());
      printer.flush();
      RowStream rows = new RowStream(in, options);
      RowStream.Item item = rows.next();
      if (!rows.guesses().isEmpty()) {
        notes.accept("guessed " + rows.guesses());
      }
      for (; item != null; item = rows.next()) {
        if (item instanceof RowStream.BadRow bad) {
          notes.accept("passed over: " + bad.message());
        } else if (item instanceof RowStream.Row row) {
          String id = idOf(row);
          if (state == null) {
            answer(id, row, printer);
          } else {
            state.update(() -> answer(id, row, printer));
          }
        }
      }
    }
    if (passedOver > 0) {
      notes.accept("passed over " + passedOver + " row(s) whose times had been seen");
    }
    return withoutModel.isEmpty() ? 0 : ExitStatus.SOME_FAILED;
  }

  private List<Table.Column> columns() {
    List<Table.Column> columns = new Cells(Table.Type.MIXED_TIME, List.of()).leadingColumns();
    columns.addAll(Cells.filterColumns(states));
    columns.add(new Table.Column("next_volatility", Table.Type.NUMBER));
    for (double level : Prediction.LEVELS) {
      columns.add(new Table.Column(RiskStep.column("next_quantile", level), Table.Type.NUMBER));
    }
    return columns;
  }

  private String idOf(RowStream.Row row) {
    if (row.id() != null) {
      return row.id();
    } else if (stored.models().size() > 1) {
      throw new BadInputException(
          "the input has no id column, but there are "
              + stored.models().size()
              + " models; name it with --id");
    }
    return stored.first().id();
  }

  private void answer(String id, RowStream.Row row, CsvPrinter printer) throws IOException {
    Tracker tracker;
    try {
      tracker = trackers.of(id, pooling.poolOf(row.pool()), warning -> warn(id, warning));
    } catch (SeriesProblem problem) {
      if (withoutModel.add(id)) {
        notes.accept("failed: series \"" + id + "\": " + problem.reason());
      }
      return;
    }
    try {
      Table.Time time =
          row.timeKind() == null ? tracker.nextStep() : new Table.Time(row.timeKind(), row.time());
      if (tracker.isNew() && row.timeKind() != null) {
        goOnFromRun(id, tracker, time);
      }
      if (tracker.hasPassed(time) && !isAfterMistypedTime(id, tracker, row, time)) {
        return;
      }
      maxGap.ifPresent(gap -> gap.checkUnit(time.kind()));
      Tracker.Answer answer =
          tracker.take(
              time, row, isSkipped(row), maxGap.map(MaxGap::length).orElse(Long.MAX_VALUE));
      warnOnce(id, tracker, row, answer);
      List<@Nullable Object> cells =
          new ArrayList<>(Arrays.asList(id, time, answer.outcome(), answer.logScore()));
      Cells.addByState(cells, tracker.probabilities(), states);
      Predictive next = tracker.next().orElse(null);
      cells.add(next == null ? null : next.volatility());
      Prediction.LEVELS.forEach(level -> cells.add(next == null ? null : next.quantile(level)));
      printer.row(cells.toArray());
      printer.flush();
    } catch (SeriesProblem problem) {
      notes.accept("passed over: line " + row.line() + ": " + problem.reason());
    }
  }

  private void warnOnce(String id, Tracker tracker, RowStream.Row row, Tracker.Answer answer) {
    if (answer.logScore() == Double.NEGATIVE_INFINITY && isFirst(id, "impossible")) {
      warn(
          id,
          "line "
              + row.line()
              + " is impossible under the model, or has a category that it has never seen");
    }
    tracker
        .outgrown()
        .filter(unused -> isFirst(id, "outgrown"))
        .ifPresent(warning -> warn(id, warning + " (check for a change of units, or fit again)"));
    for (String doubt : answer.doubts()) {
      if (!isReplayed(id, row) && isFirst(id, Messages.kindOf(doubt))) {
        warn(id, "after line " + row.line() + ", " + doubt);
      }
    }
    String badBar = row.warning();
    if (badBar != null && isFirst(id, "bad bar")) {
      warn(id, badBar);
    } else if (badBar == null && !saidMissingBars && !answer.missingBars().isEmpty()) {
      saidMissingBars = true;
      warn(id, EncodingWarnings.withoutBars("line " + row.line(), answer.missingBars()));
    }
  }

  /**
   * Whether a row lies before the run's last. Nobody acts on its risk figures, and a warning about
   * them would hide a later one of the same kind.
   */
  private boolean isReplayed(String id, RowStream.Row row) {
    SeriesRecord record = stored.series().get(id);
    FilterState last = record == null ? null : record.last();
    return last != null && row.timeKind() == last.timeKind() && row.time() < last.time();
  }

  private boolean isFirst(String id, String kind) {
    return warned.add(List.of(id, kind));
  }

  /** Starts a series where the run left it, if its first row comes after the run's last. */
  private void goOnFromRun(String id, Tracker tracker, Table.Time first) {
    SeriesRecord record = stored.series().get(id);
    if (record == null
        || !record.model().equals(tracker.model().id())
        || first.value() <= record.fingerprint().lastTime()) {
      return;
    }
    FilterState last = record.last();
    if (last == null) {
      warn(
          id,
          "the run does not hold its last filter and value, so it starts afresh and its first change is lost; run fit or apply again, or replay its history");
    } else if ((last.timeKind() == TimeKind.STEP) == (first.kind() == TimeKind.STEP)) {
      try {
        tracker.restore(last);
      } catch (IllegalArgumentException e) {
        throw FilterState.damaged(id, e);
      }
    }
  }

  /**
   * Whether a row whose time has passed is answered after all, because an earlier time was
   * mistyped. The first row that is passed over is reported at once, since a feed may never end.
   */
  private boolean isAfterMistypedTime(
      String id, Tracker tracker, RowStream.Row row, Table.Time time) {
    Optional<String> mistyped = tracker.undoMistypedTime(time);
    if (mistyped.isPresent()) {
      warn(
          id,
          "the time %s looks mistyped, since line %d goes on from before it; what was answered from that time on is undone"
              .formatted(mistyped.get(), row.line()));
    } else if (passedOver++ == 0) {
      notes.accept(
          "series \"%s\" has reached %s, so line %d and any others no later than their series' last time are passed over"
              .formatted(id, tracker.describeLastTime(), row.line()));
    }
    return mistyped.isPresent();
  }

  private boolean isSkipped(RowStream.Row row) {
    return IntStream.range(0, row.values().size() - options.covariates.size())
        .anyMatch(
            i ->
                row.values().get(i) == null
                    && options.skipsMissing(
                        options.valueKind(i) == InputOptions.ValueKind.CATEGORY));
  }

  private void warn(String id, String warning) {
    notes.accept("warning: series \"" + id + "\": " + warning);
  }
}
