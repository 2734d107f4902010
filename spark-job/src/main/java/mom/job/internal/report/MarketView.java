package mom.job.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.engine.Digest;

/**
 * How many series of changes, such as returns, are volatile, now and through time. Each is in its
 * filtered state. A first pass finds the times to draw, and a second counts the series at each.
 */
final class MarketView implements Digest<Reported, MarketView> {
  private static final long serialVersionUID = 1;

  /** The counts at each time. The last time stands for the present. */
  record Curve(long[] times, double[] present, double[] volatiles)
      implements Digest<Reported, Curve> {
    Curve(long[] times) {
      this(times, new double[times.length], new double[times.length]);
    }

    @Override
    public void add(Reported one) {
      Latest latest = one.series().latest();
      if (latest == null || one.model() == null || times.length == 0) {
        return;
      }
      StateNames names = new StateNames(one.model());
      for (int i = 0; i < times.length && names.areOfChanges(); i++) {
        int state = i == times.length - 1 ? latest.state() : latest.history().at(times[i]);
        if (state >= 0) {
          present[i]++;
          volatiles[i] += names.isVolatile(state) ? 1 : 0;
        }
      }
    }

    @Override
    public void merge(Curve later) {
      Arrays.setAll(present, i -> present[i] + later.present[i]);
      Arrays.setAll(volatiles, i -> volatiles[i] + later.volatiles[i]);
    }
  }

  private final EnumSet<TimeKind> kinds = EnumSet.noneOf(TimeKind.class);
  private final RankSketch firstTimes = new RankSketch();
  private long lastTime = Long.MIN_VALUE;
  private long series;
  private long volatiles;
  private boolean canBeVolatile;

  @Override
  public void add(Reported one) {
    Latest latest = one.series().latest();
    StateNames names = one.model() == null ? null : new StateNames(one.model());
    if (latest != null && names != null && names.areOfChanges()) {
      kinds.add(latest.history().kind);
      firstTimes.add((double) latest.history().first);
      lastTime = Math.max(lastTime, latest.history().last);
      series++;
      volatiles += names.isVolatile(latest.state()) ? 1 : 0;
      canBeVolatile |= names.hasVolatile();
    }
  }

  @Override
  public void merge(MarketView later) {
    kinds.addAll(later.kinds);
    firstTimes.merge(later.firstTimes);
    lastTime = Math.max(lastTime, later.lastTime);
    series += later.series;
    volatiles += later.volatiles;
    canBeVolatile |= later.canBeVolatile;
  }

  /** Says how many series are volatile, if any can be. */
  Optional<String> describe() {
    return canBeVolatile
        ? Optional.of(
            "%s of %s series %s volatile"
                .formatted(
                    volatiles == 0 ? "none" : volatiles, series, volatiles > 1 ? "are" : "is"))
        : Optional.empty();
  }

  private boolean isShown() {
    return series > 1 && canBeVolatile;
  }

  /** Returns the times of the curve; none if there is none, or the series have no common clock. */
  long[] times() {
    if (!isShown() || (kinds.size() > 1 && kinds.contains(TimeKind.STEP))) {
      return new long[0];
    }
    // A few series with a long history would otherwise stand for the whole market.
    long first = Math.min(lastTime, (long) firstTimes.at(series / 4));
    long spacing = SampledStates.spacing(Collections.max(kinds), first, lastTime);
    return LongStream.concat(
            LongStream.rangeClosed(
                    Math.floorDiv(first - 1, spacing) + 1, Math.floorDiv(lastTime - 1, spacing))
                .map(sample -> sample * spacing),
            LongStream.of(lastTime))
        .toArray();
  }

  /**
   * Returns the page's fields; nothing for fewer than two series, or if none has a volatile state.
   */
  Optional<Map<String, Object>> fields(Curve curve) {
    if (!isShown()) {
      return Optional.empty();
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("series", series);
    fields.put("volatile", volatiles);
    if (curve.times().length > 0) {
      fields.put("timeKind", Collections.max(kinds));
      fields.put(
          "times", Base64Columns.doubles(Arrays.stream(curve.times()).asDoubleStream().toArray()));
      fields.put("seriesThen", Base64Columns.doubles(curve.present()));
      fields.put("volatileThen", Base64Columns.doubles(curve.volatiles()));
    }
    return Optional.of(fields);
  }
}
