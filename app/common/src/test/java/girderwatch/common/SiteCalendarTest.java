package girderwatch.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In 2027 Denver moves from UTC−7 to UTC−6 on 14 March at 02:00, and back on 7 November. */
class SiteCalendarTest {
    private static final SiteCalendar NIGHTS = new SiteCalendar(ZoneId.of("America/Denver"), LocalTime.NOON);

    @ParameterizedTest
    @CsvSource({
        "2027-03-13T18:59:59Z, 2027-03-12",
        "2027-03-13T19:00:00Z, 2027-03-13",
        "2027-03-14T10:00:00Z, 2027-03-13",
        "2027-03-14T17:59:59Z, 2027-03-13",
        "2027-03-14T18:00:00Z, 2027-03-14",
        "2027-11-07T18:59:59Z, 2027-11-06",
        "2027-11-07T19:00:00Z, 2027-11-07"
    })
    void aNightBelongsToTheDateOnWhichItsDayStarts(Instant time, LocalDate day) {
        assertThat(NIGHTS.dayOf(time)).isEqualTo(day);
    }

    @ParameterizedTest
    @CsvSource({"2027-03-13, 23", "2027-03-14, 24", "2027-11-06, 25", "2027-03-12..2027-03-14, 71"})
    void aTypedRangeHoldsItsLastDayWhateverTheClocksDo(String range, long hours) {
        TimePeriod period = NIGHTS.parseRange("--before", range);
        assertThat(Duration.between(period.from(), period.to())).hasHours(hours);
        assertThat(NIGHTS.describe(period)).isEqualTo(range.replace("..", " to "));
    }

    @ParameterizedTest
    @CsvSource({"02:30, 2027-03-13", "01:30, 2027-11-06"})
    void daysThatStartWhileTheClocksChangeNeitherOverlapNorLeaveAGap(LocalTime starts, LocalDate first) {
        SiteCalendar calendar = new SiteCalendar(NIGHTS.zone(), starts);
        for (int minutes = 0; minutes < 3 * 24 * 60; minutes += 10) {
            Instant time = calendar.startOf(first).plusSeconds(60L * minutes);
            LocalDate day = calendar.dayOf(time);
            assertThat(calendar.days(day, day).contains(time)).as("%s", time).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2027-03-01, 2027-03-01T00:00:00Z, 2027-03-01T19:00:00Z",
        "2027-03-01T06:00, 2027-03-01T06:00:00Z, 2027-03-01T13:00:00Z",
        "2027-07-01 06:00, 2027-07-01T06:00:00Z, 2027-07-01T12:00:00Z",
        "2027-03-01T06:00+02:00, 2027-03-01T04:00:00Z, 2027-03-01T04:00:00Z"
    })
    void aTypedTimeIsLocalUnlessItNamesAnOffset(String typed, Instant inUtc, Instant inDenver) {
        assertThat(SiteCalendar.UTC.parseStart("--from", typed)).isEqualTo(inUtc);
        assertThat(NIGHTS.parseStart("--from", typed)).isEqualTo(inDenver);
        assertThat(NIGHTS.parseStart("--from", NIGHTS.format(inDenver))).isEqualTo(inDenver);
    }

    @ParameterizedTest
    @CsvSource({
        "2027-03-14T02:30.., skip '2027-03-14T02:30'",
        "2027-03-02..2027-03-01, ends before it starts",
        "2027-02-30, is not a date",
        "+999999999-12-31, is not a date",
        ".., is not a period",
        "2027-03-01T06:00, is not a period",
        "2027-03-01..2027-03-02..2027-03-03, is not a period"
    })
    void aWrongRangeIsRefusedByName(String range, String cause) {
        assertThatThrownBy(() -> NIGHTS.parseRange("--before", range))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--before: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aDateThatWasEnteredInUtcKeepsItsNameWestOfGreenwich() {
        assertThat(NIGHTS.dateOf(Instant.parse("2026-05-04T00:00:00Z"))).hasToString("2026-05-04");
        assertThat(NIGHTS.dateOf(Instant.parse("2026-05-04T01:00:00Z"))).hasToString("2026-05-03");
    }
}
