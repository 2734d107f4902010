package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.Period;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mom.job.internal.dataset.TimeKind;
import org.junit.jupiter.api.Test;

class StepUnitTest {
  private static final LocalDate FIRST = LocalDate.of(2021, 1, 4);

  private static StepUnit of(Stream<LocalDate> days) {
    return StepUnit.of(
        TimeKind.DATE,
        days.limit(300).mapToLong(day -> day.toEpochDay() * TimeKind.MICROS_PER_DAY).toArray());
  }

  private static Stream<LocalDate> every(Period period) {
    return Stream.iterate(FIRST, day -> day.plus(period));
  }

  @Test
  void regularCalendarsAreRecognised() {
    assertThat(of(every(Period.ofDays(1)))).isEqualTo(new StepUnit("day", 365));
    assertThat(of(every(Period.ofDays(1)).filter(day -> day.getDayOfWeek().getValue() <= 5)))
        .isEqualTo(new StepUnit("day", 252));
    assertThat(of(every(Period.ofDays(7)))).isEqualTo(new StepUnit("week", 52));
    assertThat(of(every(Period.ofMonths(1)))).isEqualTo(new StepUnit("month", 12));
    assertThat(of(every(Period.ofMonths(3)))).isEqualTo(new StepUnit("quarter", 4));
  }

  @Test
  void anUnclearCalendarIsNotAnnualised() {
    assertThat(of(every(Period.ofDays(1)).filter(day -> day.getMonthValue() <= 4)))
        .isEqualTo(new StepUnit("day", Double.NaN));
    assertThat(of(every(Period.ofDays(3)))).isEqualTo(StepUnit.UNKNOWN);
    assertThat(StepUnit.of(TimeKind.INSTANT, new long[50])).isEqualTo(StepUnit.UNKNOWN);
    assertThat(StepUnit.of(TimeKind.STEP, LongStream.range(0, 50).toArray()))
        .isEqualTo(StepUnit.UNKNOWN);
  }
}
