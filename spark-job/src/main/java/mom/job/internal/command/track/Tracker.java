package mom.job.internal.command.track;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.inference.Predictive;
import mom.inference.RegimeFilter;
import mom.internal.json.JsonValue;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.RowStream;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.pipeline.encode.RangeCheck;
import mom.job.internal.store.FilterState;
import mom.job.internal.tables.Table;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** One series' filter, with what it must remember between rows. */
final class Tracker {
  /** A step in time is suspect if it is this many times as long as the longest recent one. */
  private static final double SUSPECT_FACTOR = 3;

  /** A long step counts for less by this factor with each later row. */
  private static final double FADING = 0.95;

  /** A first time is suspect if the next one lies most of a year before it. */
  private static final long SUSPECT_FIRST_MICROS = 300 * TimeKind.MICROS_PER_DAY;

  /**
   * What a row gave.
   *
   * @param outcome its name; null if it has none that the model knows
   * @param missingBars as {@link RegimeModel#missingBars} names them
   * @param doubts why the next step's figures may not hold, as far as the filter alone shows
   */
  record Answer(
      @Nullable String outcome, double logScore, List<String> missingBars, List<String> doubts) {
    static final Answer NOTHING = new Answer(null, 0, List.of(), List.of());
  }

  /**
   * The last suspect step in time, kept so that it can be undone if its time proves mistyped.
   *
   * @param before the tracker as it was
   * @param longestStep before this one
   * @param to the suspect time
   */
  private record Jump(FilterState before, double longestStep, long to) {}

  private final String id;
  private final TrackedModel tracked;
  private final RegimeFilter filter;
  private final RangeCheck range;
  private double @Nullable [] lastNumbers;
  private Table.@Nullable Time lastTime;

  /** The time of {@link #lastNumbers}, which is before {@link #lastTime} after a skipped row. */
  private long numbersTime;

  private double longestStep;
  private @Nullable Jump jump;

  Tracker(String id, TrackedModel tracked) {
    this.id = id;
    this.tracked = tracked;
    filter = tracked.inference().filter();
    range = new RangeCheck(tracked.model(), id);
  }

  RegimeModel model() {
    return tracked.model();
  }

  double[] probabilities() {
    return filter.probabilities();
  }

  /** Predicts the next step, as step 1 of {@code risk.csv} does. */
  Optional<Predictive> next() {
    return tracked.inference().risk(filter, id, 1).stream().findFirst();
  }

  /** Says so if the rows since the start of this process have left the range of training. */
  Optional<String> outgrown() {
    return range.warning();
  }

  String describeLastTime() {
    return lastTime == null ? "no time" : lastTime.kind().describe(lastTime.value());
  }

  boolean isNew() {
    return lastTime == null;
  }

  /** The time of a row that brings none. */
  Table.Time nextStep() {
    return new Table.Time(TimeKind.STEP, lastTime == null ? 1 : lastTime.value() + 1);
  }

  /**
   * Whether a time is no later than the last one.
   *
   * @throws SeriesProblem if the two cannot be compared
   */
  boolean hasPassed(Table.Time time) {
    if (lastTime != null && (lastTime.kind() == TimeKind.STEP) != (time.kind() == TimeKind.STEP)) {
      throw new SeriesProblem(
          "the time %s cannot follow %s; step numbers and dates do not mix"
              .formatted(
                  time.kind().format(time.value()), lastTime.kind().format(lastTime.value())));
    }
    return lastTime != null && time.value() <= lastTime.value();
  }

  /**
   * Undoes the last suspect step if this time lies early within it, which shows that the time at
   * its end was mistyped. A replay of old rows cannot cause this, since none of them lay within the
   * step. A step is final once the feed has gone on past it for as long again.
   *
   * @return the mistyped time, if there was one
   */
  Optional<String> undoMistypedTime(Table.Time time) {
    Jump suspect = jump;
    if (suspect == null || lastTime == null) {
      return Optional.empty();
    }
    double early = (double) suspect.to() - time.value();
    double late = (double) time.value() - suspect.before().time();
    boolean mistyped =
        suspect.before().timeKind() == null
            ? time.kind() != TimeKind.STEP
                && lastTime.value() == suspect.to()
                && early > SUSPECT_FIRST_MICROS
            : late > 0
                && early > SUSPECT_FACTOR * late
                && (double) lastTime.value() - suspect.to() < early;
    if (!mistyped) {
      return Optional.empty();
    }
    String typed = lastTime.kind().format(suspect.to());
    restore(suspect.before());
    longestStep = suspect.longestStep();
    jump = null;
    return Optional.of(typed);
  }

  /**
   * Takes in a row.
   *
   * @param skipped whether only its time counts
   * @param maxGap a change across a longer time is missing
   * @throws SeriesProblem for a number that the model cannot take, which leaves the tracker as it
   *     was
   */
  Answer take(Table.Time time, RowStream.Row row, boolean skipped, long maxGap) {
    double[] numbers =
        row.values().stream()
            .mapToDouble(value -> value instanceof Double number ? number : Double.NaN)
            .toArray();
    List<EncodingType> types = model().encoding().types();
    for (int i = 0; i < types.size() && !skipped; i++) {
      if (types.get(i).isLogarithmic() && numbers[i] <= 0) {
        throw new SeriesProblem(Columns.notPositive(numbers[i], "this line", types.get(i)));
      }
    }
    double[] before = lastNumbers;
    Answer answer = Answer.NOTHING;
    if (skipped || (before == null && model().encoding().firstRow() > 0)) {
      advanceTo(time);
    } else {
      boolean afterGap = before != null && time.value() - numbersTime > maxGap;
      SeriesData series =
          tracked.series(id, before == null ? numbers : before, numbers, row, afterGap);
      Observations observed = tracked.encode(series);
      advanceTo(time);
      IntFunction<String> place = unused -> "line " + row.line();
      range.add(series, place);
      double logScore = filter.update(observed, 0);
      answer =
          new Answer(
              model().outcomeAt(observed, 0),
              logScore,
              observed.isMissing(0) ? List.of() : model().missingBars(observed),
              tracked.inference().warnings(filter, observed.slice(0, 0), place));
    }
    lastNumbers = skipped ? before : numbers;
    numbersTime = skipped ? numbersTime : time.value();
    return answer;
  }

  private void advanceTo(Table.Time time) {
    double step = lastTime == null ? 0 : (double) time.value() - lastTime.value();
    if (lastTime == null || step > SUSPECT_FACTOR * longestStep) {
      jump = new Jump(state(), longestStep, time.value());
    }
    longestStep = Math.max(FADING * longestStep, step);
    lastTime = time;
  }

  private FilterState state() {
    return new FilterState(
        lastTime == null ? null : lastTime.kind(),
        lastTime == null ? 0 : lastTime.value(),
        lastNumbers,
        filter.save());
  }

  /**
   * Goes on from a state.
   *
   * @throws IllegalArgumentException if it does not fit the model
   */
  void restore(FilterState state) {
    double[] numbers = state.numbers();
    if (numbers != null && numbers.length != model().encoding().types().size()) {
      throw new IllegalArgumentException(
          "last_numbers does not have one entry for each value column");
    }
    filter.restore(state.filter());
    lastNumbers = numbers;
    numbersTime = state.time();
    lastTime = state.timeKind() == null ? null : new Table.Time(state.timeKind(), state.time());
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", id);
    json.put("model", model().id());
    json.put("model_digest", tracked.digest());
    state().addTo(json).put("longest_step", longestStep);
    if (lastTime != null && lastNumbers != null && numbersTime != lastTime.value()) {
      json.put("last_numbers_time", numbersTime);
    }
    if (jump != null) {
      Map<String, Object> suspect = jump.before().addTo(new LinkedHashMap<>());
      suspect.put("longest_step", jump.longestStep());
      suspect.put("next_time", jump.to());
      json.put("before_jump", suspect);
    }
    return json;
  }

  /**
   * Restores a tracker.
   *
   * @throws IllegalArgumentException if the JSON is damaged
   */
  static Tracker of(JsonValue json, TrackedModel tracked) {
    Tracker tracker = new Tracker(json.field("id").text(), tracked);
    tracker.restore(FilterState.of(json));
    json.optional("last_numbers_time").ifPresent(time -> tracker.numbersTime = time.wholeNumber());
    tracker.longestStep = json.optional("longest_step").map(JsonValue::number).orElse(0.0);
    tracker.jump =
        json.optional("before_jump")
            .map(
                before ->
                    new Jump(
                        FilterState.of(before),
                        before.field("longest_step").number(),
                        before.field("next_time").wholeNumber()))
            .orElse(null);
    return tracker;
  }
}
