package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputLimits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFileReaderTest {
  private static final String TABLE = "user,item,time\nZoë,café,7\nAl,thé,8\n";
  private static final List<String> EDGES = List.of("Al>thé", "Zoë>café");
  private static final FeedOptions DEFAULTS = FeedOptions.defaults();

  @TempDir Path folder;

  private static void assertRefused(String content, String... words) {
    assertThatThrownBy(() -> RecordingSink.text(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) {
    assertThat(
            RecordingSink.bytes(("\uFEFF" + TABLE).getBytes(Charset.forName(charset)), DEFAULTS)
                .cross())
        .isEqualTo(EDGES);
  }

  @Test
  void readsLegacyCodePagesAndSaysWhenItGuessed() {
    RecordingSink guessed = RecordingSink.bytes(TABLE.getBytes(ISO_8859_1), DEFAULTS);
    assertThat(guessed.cross()).isEqualTo(EDGES);
    assertThat(guessed.notes).singleElement().asString().contains("Windows-1252", "--encoding");
    RecordingSink told =
        RecordingSink.bytes(
            "user,item,time\nЯн,чай,7".getBytes(Charset.forName("cp1251")),
            FeedOptions.builder().encoding("cp1251").build());
    assertThat(told.cross()).containsExactly("Ян>чай");
    assertThat(told.notes).isEmpty();
  }

  @Test
  void damagedPunctuationDoesNotJoinAHashtag() {
    assertThat(
            RecordingSink.bytes(
                    "user,time,text\na,0,#yes\u00e2?\u009d".getBytes(ISO_8859_1), DEFAULTS)
                .cross())
        .containsExactly("a>yes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Report, May,\n,,\nuser,item,time\n\nZoë,café,7\n,,\nAl,thé,8\n \n",
        "sep=;\ruser;item;time;\rZoë;café;7;\rAl;thé;8;\r",
        "# exported\n\"TIME\", \"Item\", \"User\"\n7, \"café\", \"Zoë\"\n8, thé , Al",
        "// exported\n[\n  {\n    \"user\": \"Zoë\", \"item\": \"café\", \"time\": 7\n  },\n  {\"user\":\"Al\",\"item\":\"thé\",\"time\":8},\n]",
        "{\"results\":[{\"user\":\"Zoë\",\"item\":\"café\",\"time\":7},{\"user\":\"Al\",\"item\":\"thé\",\"time\":8}]}"
      })
  void passesOverWhatSurroundsTheRecords(String content) {
    RecordingSink heard = RecordingSink.text(content);
    assertThat(heard.cross()).isEqualTo(EDGES);
    assertThat(heard.records()).isEqualTo(2);
  }

  @Test
  void aBadRowCostsThatRowAlone() {
    RecordingSink heard =
        RecordingSink.text(
            TABLE
                + "a,\"open,9\nb,\"two\nlines\",9\nc,d,e,9\n"
                + "x".repeat(3 * InputLimits.ROW_BYTES)
                + "\n"
                + TABLE
                + "f,g,soon");
    assertThat(heard.events).hasSize(5);
    assertThat(heard.skips).containsExactly("repeated header");
    assertThat(heard.reasons())
        .containsExactly("unclosed quote", "too many fields", "too large", "bad time");
    assertThat(heard.rejections).extracting(Rejection::line).containsExactly(4L, 7L, 8L, 12L);
    assertThat(heard.rejections.get(1).text()).isEqualTo("c,d,e,9");
  }

  @Test
  void aBadJsonLineCostsThatLineAlone() {
    String good = "{\"from\":\"}\\\\\",\"to\":\"\\\"{\",\"time\":3}\r\n";
    String huge = "{\"from\":\"" + "x".repeat(InputLimits.VALUE_BYTES) + "\"}\r\n";
    RecordingSink heard =
        RecordingSink.text(
            good
                + "{\"from\":\"cut\r\n"
                + good
                + "{\"from\":1,\r\n"
                + good
                + "noise\r\n"
                + huge
                + good);
    assertThat(heard.events).hasSize(4);
    assertThat(heard.reasons()).containsExactly("bad JSON", "bad JSON", "bad JSON", "too large");
    assertThat(heard.rejections).extracting(Rejection::line).containsExactly(2L, 4L, 6L, 7L);
  }

  @Test
  void numberedColumnsWorkWithAndWithoutAHeader() {
    for (String header : List.of("", "wer,was,wann\n", "user,item,time\n")) {
      RecordingSink heard =
          RecordingSink.text(
              header + "Zoë,café,1500000000\nAl,thé,1500000000\n",
              FeedOptions.builder()
                  .column(Role.USER, "1")
                  .column(Role.ITEM, "2")
                  .column(Role.TIME, "3"));
      assertThat(heard.cross()).isEqualTo(EDGES);
      assertThat(heard.records()).isEqualTo(2);
    }
  }

  @Test
  void learnsTheDateOrderFromFarAhead() {
    RecordingSink heard =
        RecordingSink.text(
            "user,item,time\n"
                + "a,b,03/04/2020 10:00\n".repeat(20_000)
                + "a,b,13/04/2020 10:00\n");
    assertThat(heard.events.get(0).time())
        .isEqualTo(Instant.parse("2020-04-03T10:00:00Z").toEpochMilli());
    assertThat(heard.notes).singleElement().asString().contains("day-first");
  }

  @Test
  void refusesAFileWithTheFlagThatMendsIt() {
    assertRefused(
        "user,item,time\na,b,3/1/16 0:00\na,b,3/10/16 0:00\n", "line 2", "3/1/16", "--date-format");
    assertRefused("user,item,time\na,b,3/13/16\na,b,13/3/16\n", "line 3", "--date-format");
    assertRefused("user,item,time\na,b,42430.5\n", "--date-format excel");
    assertRefused("user,item,time\na,b,2020-01-01 10:00 CST\n", "--time-zone");
    assertRefused("user,item\na,b\n", "--window all");
    assertRefused("{\"user\":1,\"item\":2}", "--window all");
    assertRefused("alpha,beta,gamma,delta,omega\n1,2,3,4,5\n", "'gamma'", "--column");
    assertRefused("{\"alpha\":1}", "'alpha'", "--column");
    assertRefused("\0\1\2\3\4\5\6\7".repeat(9), "not text");
    assertThatThrownBy(
            () -> RecordingSink.text(TABLE, FeedOptions.builder().column(Role.TIME, "tiem")))
        .hasMessageContainingAll("--column time=tiem", "'time'");
    assertThatThrownBy(() -> RecordingSink.file(folder.resolve("gone"), DEFAULTS))
        .hasMessageEndingWith("gone: no such file");
  }

  @Test
  void oneWindowForAllNeedsNoTimes() {
    RecordingSink heard = RecordingSink.text("1 2 3.5\n", FeedOptions.builder().timesNeeded(false));
    assertThat(heard.events).extracting(Event::time).containsExactly(Event.NO_TIME);
  }

  @Test
  void aMessageNeedsNoneOfTheFlagsThatItsFileDid() throws IOException {
    FeedOptions options =
        FeedOptions.builder()
            .column(Role.FROM, "2")
            .column(Role.TO, "3")
            .column(Role.TIME, "1")
            .dateFormat("d/M/yy H:mm:ss.SSS")
            .timeZone(ZoneId.of("Asia/Kolkata"))
            .build();
    Path file =
        Files.writeString(folder.resolve("f"), "1/3/16 5:30:00.007,9223372036854775807,007\n");
    try (EventFileReader reader = EventFileReader.open(file.toString(), options)) {
      reader.next(new RecordingSink(options));
      assertThat(
              RecordingSink.messages(FeedOptions.builder(), new String(reader.message(), UTF_8))
                  .events)
          .containsExactly(
              new Event(
                  FeedKind.EDGES,
                  "all",
                  Instant.parse("2016-03-01T00:00:00.007Z").toEpochMilli(),
                  List.of(new Edge(EdgeKind.CROSS, "9223372036854775807", "007"))));
    }
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream packing = new GZIPOutputStream(out)) {
      packing.write(bytes);
    }
    return out.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return out.toByteArray();
  }

  @Test
  void walksFoldersAndArchives() throws IOException {
    byte[] table = TABLE.getBytes(UTF_8);
    byte[] junk = {0, 1, 2, 3};
    Files.write(Files.createDirectory(folder.resolve("may")).resolve("a.gz"), gzip(table));
    Files.write(folder.resolve("b"), Zstd.compress(table));
    Files.write(
        folder.resolve("c.zip"),
        zip(
            Map.of(
                "c.csv",
                table,
                "__MACOSX/._c.csv",
                junk,
                "in.zip",
                zip(Map.of("d.gz", gzip(table))))));
    Files.write(folder.resolve(".DS_Store"), junk);
    Files.writeString(folder.resolve("README.txt"), "About these files");
    RecordingSink heard = RecordingSink.file(folder, DEFAULTS);
    assertThat(heard.events).hasSize(8);
    assertThat(heard.notes).singleElement().asString().contains("README.txt");
  }

  @Test
  void anArchivesOtherTablesArePassedOverAndAFoldersAreNot() throws IOException {
    byte[] films = "film,title\ncafé,Up\n".getBytes(UTF_8);
    RecordingSink heard =
        RecordingSink.bytes(zip(Map.of("a.csv", films, "b.csv", TABLE.getBytes(UTF_8))), DEFAULTS);
    assertThat(heard.cross()).isEqualTo(EDGES);
    assertThat(heard.notes).singleElement().asString().contains("a.csv", "passed over");
    assertThatThrownBy(() -> RecordingSink.bytes(zip(Map.of("a.csv", films)), DEFAULTS))
        .hasMessageContainingAll("a.csv", "--column");
    Files.write(folder.resolve("a.csv"), films);
    Files.writeString(folder.resolve("b.csv"), TABLE);
    assertThatThrownBy(() -> RecordingSink.file(folder, DEFAULTS))
        .hasMessageContainingAll("a.csv", "--column");
  }

  @Test
  void refusesArchivesThatAreCutOffOrEndless() throws IOException {
    byte[] packed = gzip((TABLE + "a,b,1\n".repeat(100_000)).getBytes(UTF_8));
    assertThatThrownBy(
            () -> RecordingSink.bytes(Arrays.copyOf(packed, packed.length - 20), DEFAULTS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut off");
    byte[] nested = gzip(gzip(gzip(gzip(packed))));
    assertThatThrownBy(() -> RecordingSink.bytes(nested, DEFAULTS)).hasMessageContaining("nested");
  }

  @Test
  void readsStandardInputPackedOrNot() throws IOException {
    byte[] table = TABLE.getBytes(UTF_8);
    InputStream original = System.in;
    try {
      for (byte[] content : List.of(table, gzip(table), zip(Map.of("a", table)))) {
        System.setIn(new ByteArrayInputStream(content));
        assertThat(RecordingSink.file(Path.of("-"), DEFAULTS).cross()).isEqualTo(EDGES);
      }
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void aTimeOfDayIsJoinedWithItsDateOrRejected() {
    long morning = Instant.parse("2020-05-17T08:15:00Z").toEpochMilli();
    String table = "user,item,date,time\na,b,2020-05-17,%s\na,b,2020-05-17,08:15\n";
    assertThat(RecordingSink.text(table.formatted("8:15 AM")).events)
        .extracting(Event::time)
        .containsExactly(morning, morning);
    for (String unclear : List.of("0815", "8.15", "8 PM")) {
      RecordingSink heard = RecordingSink.text(table.formatted(unclear));
      assertThat(heard.events).extracting(Event::time).as(unclear).containsExactly(morning);
      assertThat(heard.reasons()).containsExactly("bad time");
    }
    FeedOptions.Builder told = FeedOptions.builder().dateFormat("yyyy-MM-dd HHmm");
    assertThat(RecordingSink.text(table.formatted("0815"), told).events.get(0).time())
        .isEqualTo(morning);
  }

  @Test
  void saysHowManyRowsAboveATableItPassedOver() {
    assertThat(RecordingSink.text("Report\nMay\n" + TABLE).notes)
        .singleElement()
        .asString()
        .contains("2 rows above the table");
    assertThat(RecordingSink.text("# exported\n1 2 3 1500000000\n4 5 1 1500000000\n").notes)
        .anyMatch(note -> note.contains("1 row above the table"));
  }

  @Test
  void aFirstRowThatStartsWithAHashtagIsNoComment() {
    FeedOptions.Builder options =
        FeedOptions.builder().column(Role.FROM, "1").column(Role.TO, "2").column(Role.TIME, "3");
    assertThat(RecordingSink.text("#rain,ann,1500000000\n#sun,bob,1500000000\n", options).cross())
        .containsExactly("#rain>ann", "#sun>bob");
  }

  @Test
  void twoStrayQuotesDoNotMergeRowsOfTabs() {
    RecordingSink heard =
        RecordingSink.text("user\ttime\ttext\nann\t0\t\"so #a\nbob\t0\t#b he said\"\n");
    assertThat(heard.cross()).containsExactly("ann>a", "bob>b");
  }
}
