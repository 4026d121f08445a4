package io.tripeel.io.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.io.Unpacked;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A synthetic workbook as XlsxWriter 3.2 writes it, with a sheet of notes and a hidden one. */
class WorkbookTest {
  private static final Path FILES = Path.of("src/test/resources/io/tripeel/io/xlsx");

  @ParameterizedTest
  @ValueSource(strings = {"ratings.xlsx", "ratings-1904.xlsx"})
  void aSheetBecomesCsvWithItsRowNumbers(String name) throws IOException {
    Unpacked book = Unpacked.of(Files.readAllBytes(FILES.resolve(name)));
    assertThat(book.texts())
        .containsExactly(
            entry(
                "in!March",
                """
                Ratings

                user,item,rating,time,note
                "Lee, \"\"Ann\"\"\",7,4.5,2024-03-05T08:15:01,
                Zoë,007,3,2024-03-06,08:15:00
                6.29697E+17,7,1,2024-03-06,
                """));
    assertThat(book.notes()).hasSize(2).allMatch(note -> note.matches("in!(About|Lookup) was .*"));
  }

  @Test
  void aFeedReadsItAndRejectsAnIdThatHasLostDigits() {
    RecordingSink heard = RecordingSink.file(FILES.resolve("ratings.xlsx"), FeedOptions.defaults());
    assertThat(heard.events)
        .extracting(Event::time)
        .containsExactly(
            Instant.parse("2024-03-05T08:15:01Z").toEpochMilli(),
            Instant.parse("2024-03-06T00:00:00Z").toEpochMilli());
    assertThat(heard.rejections).singleElement().asString().contains("rounded id");
  }

  private static byte[] changed(String part, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile book = new ZipFile(FILES.resolve("ratings.xlsx").toFile());
        ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : book.stream().toList()) {
        String xml = new String(book.getInputStream(entry).readAllBytes(), UTF_8);
        zip.putNextEntry(new ZipEntry(entry.getName()));
        zip.write((entry.getName().endsWith(part) ? change.apply(xml) : xml).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void refusesAWorkbookThatIsDamagedOrOverItsLimit() throws IOException {
    byte[] cut = changed("sheet2.xml", xml -> xml.substring(0, xml.indexOf("<row r=\"6\"")));
    assertThatThrownBy(() -> Unpacked.of(cut)).hasMessageContaining("damaged or cut off");
    byte[] huge = changed("sharedStrings.xml", xml -> xml.replace("Zoë", "x".repeat(17 << 20)));
    assertThatThrownBy(() -> Unpacked.of(huge)).hasMessageContaining("over 100 times its size");
  }

  @Test
  void readsIsoDatesInlineTextAndCellsWithoutAddresses() throws IOException {
    String row =
        "<row><c t='inlineStr'><is><r><t>a</t></r><r><t>b</t></r><rPh><t>x</t></rPh></is></c><c t='b'><v>1</v></c><c t='d'><v>2016-03-01T08:15:00</v></c><c><f>1+1</f><v>2.0</v></c></row>";
    assertThat(
            Unpacked.of(
                    changed(
                        "sheet2.xml",
                        xml -> "<worksheet><sheetData>" + row + "</sheetData></worksheet>"))
                .texts())
        .containsValue("ab,true,2016-03-01T08:15:00,2\n");
  }
}
