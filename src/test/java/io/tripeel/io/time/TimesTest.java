package io.tripeel.io.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final Times PLAIN = new Times(ZoneOffset.UTC, null);
  private static final long EVENING = Instant.parse("2020-05-17T18:30:00Z").toEpochMilli();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-05-17 18:30:00",
        "2020-05-17T18:30",
        "2020-05-17T18:30:00.0000000Z",
        "2020-05-17 18:30:00 UTC",
        "2020-05-18T00:00:00+05:30",
        "2020-05-17 11:30:00 -0700",
        "2020-05-17 20:30:00+02",
        "2020-05-17T20:30+02:00[Europe/Paris]",
        "2020/05/17 18:30",
        "2020-05-18 00:00:00 India Standard Time",
        "2020-05-17 11:30:00 Pacific Daylight Time",
        "5/17/2020 2:30 PM America/New_York",
        "5/17/2020 6:30:00 PM",
        "5/17/20 6:30\u202fp.m.",
        "17/05/2020 18:30",
        "17.05.2020 18:30",
        "17-May-20 18:30",
        "May 17th, 2020 at 2:30pm EDT",
        "Sun May 17 18:30:00 +0000 2020",
        "Sun, 17 May 2020 18:30:00 GMT",
        "17/May/2020:18:30:00 +0000",
        "Sun May 17 2020 20:30:00 GMT+0200 (Central European Summer Time)",
        "20200517T183000Z",
        "202005171830",
        "1589740200",
        "1589740200.0",
        "1589740200000",
        "1589740200000000",
        "1589740200000000000",
        "1.5897402E9",
        "1,589,740,200",
        "１５８９７４０２００"
      })
  void readsEachSpelling(String text) {
    assertThat(PLAIN.parse(text)).isEqualTo(EVENING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          month-first           | 3/1/16 12:05 AM      | 2016-03-01T00:05:00Z
          day-first             | 3/1/16 12:05 PM      | 2016-01-03T12:05:00Z
          year-first            | 16-03-01             | 2016-03-01T00:00:00Z
          MM/dd/yy HH:mm        | 3/1/16 0:05          | 2016-03-01T00:05:00Z
          %d/%m/%Y %I:%M %p     | 01/03/2016 1:05 pm   | 2016-03-01T13:05:00Z
          excel                 | 42430.25             | 2016-03-01T06:00:00Z
          epoch-millis          | 3600000              | 1970-01-01T01:00:00Z
          epoch-seconds         | 20160301             | 1970-08-22T08:05:01Z
          """)
  void followsTheFormat(String format, String text, Instant expected) {
    assertThat(new Times(ZoneOffset.UTC, format).parse(text)).isEqualTo(expected.toEpochMilli());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mdy", "yyyy-mm-dd", "YYYY-MM-dd", "M/d/yy h:mm", "%Q", "month-frist", ""})
  void refusesAFormatThatCouldReadNothing(String format) {
    assertThatThrownBy(() -> DateFormat.compile(format))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--date-format");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3/1/16", "01-03-2016 10:00", "16-03-01", "2020-05-17 10:00 IST"})
  void refusesToGuess(String text) {
    assertThatThrownBy(() -> PLAIN.parse(text))
        .matches(e -> ((MalformedRecordException) e).needsFlag());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-02-29 10:00:00",
        "2020-05-17 25:00",
        "13/13/2020",
        "1.58974E+09",
        "1e99",
        "12:30",
        "5/17/2020 13:00 PM",
        "soon"
      })
  void rejectsWhatIsNoTime(String text) {
    assertThatThrownBy(() -> PLAIN.parse(text))
        .matches(e -> ((MalformedRecordException) e).reason().equals("bad time"));
  }

  @Test
  void aGapMovesOnAndARepeatIsTheFirst() {
    Times local = new Times(ZoneId.of("America/New_York"), null);
    assertThat(Instant.ofEpochMilli(local.parse("2021-03-14 02:30:00")))
        .isEqualTo("2021-03-14T07:30:00Z");
    assertThat(Instant.ofEpochMilli(local.parse("2021-11-07 01:30:00")))
        .isEqualTo("2021-11-07T05:30:00Z");
    assertThat(Instant.ofEpochMilli(local.parse("2021-11-07 01:30:00-05:00")))
        .isEqualTo("2021-11-07T06:30:00Z");
  }

  @Test
  void aRecordsZoneHoldsUnlessItsTimeHasOne() {
    for (String name : List.of("+0530", "+05:30", "UTC+5:30", "asia/kolkata")) {
      assertThat(PLAIN.parse("2020-05-18 00:00", Times.zone(name))).as(name).isEqualTo(EVENING);
    }
    assertThat(PLAIN.parse("2020-05-17T18:30Z", Times.zone("EST"))).isEqualTo(EVENING);
    assertThat(List.of("IST", "Pacific Time (US & Canada)", "+25", "-300", "", "No/Where"))
        .allMatch(name -> Times.zone(name) == null);
  }

  @Test
  void aYearOrAMonthIsItsFirstDay() {
    assertThat(Instant.ofEpochMilli(new Times(ZoneOffset.UTC, "yyyy").parse("1998")))
        .isEqualTo("1998-01-01T00:00:00Z");
    assertThat(Instant.ofEpochMilli(new Times(ZoneOffset.UTC, "%Y-%m").parse("1998-07")))
        .isEqualTo("1998-07-01T00:00:00Z");
  }

  @Test
  void readsBackRandomTimesAndSurvivesTheirDamage() {
    Random random = new Random(9);
    List<DateTimeFormatter> spellings =
        List.of(
                "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                "M/d/yyyy h:mm:ss.SSS a xx",
                "EEE MMM dd HH:mm:ss.SSS xx yyyy")
            .stream()
            .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US))
            .toList();
    Times times = new Times(ZoneOffset.UTC, "month-first");
    for (int i = 0; i < 10_000; i++) {
      long millis = random.nextLong(4_000_000_000_000L);
      ZoneOffset offset = ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-8, 9));
      char[] text =
          spellings.get(i % 3).format(Instant.ofEpochMilli(millis).atOffset(offset)).toCharArray();
      assertThat(times.parse(new String(text))).isEqualTo(millis);
      text[random.nextInt(text.length)] = (char) random.nextInt(' ', '~');
      try {
        PLAIN.parse(new String(text));
      } catch (MalformedRecordException fault) {
        assertThat(fault.reason()).endsWith(" time");
      }
    }
  }
}
