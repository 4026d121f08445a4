package io.tripeel.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One synthetic table of 60 rows in two row groups, as pyarrow 25 writes it: with dictionaries,
 * INT96 times and decimals as bytes; with version 2 pages, delta encodings and decimals as
 * integers; and with version 2 pages, dictionaries and LZ4. The first two have page checksums.
 */
class ParquetWritersTest {
  private static final Path FILES = Path.of("src/test/resources/io/tripeel/io/parquet");

  private static List<List<String>> read(Path file) throws IOException {
    try (ParquetRows rows = new ParquetRows(file)) {
      assertThat(rows.names())
          .containsExactly(
              "name", "count", "when", "day", "small", "medium", "large", "spot.lat", "tags");
      rows.choose(IntStream.range(0, rows.size()).toArray());
      List<List<String>> table = new ArrayList<>();
      while (rows.next()) {
        table.add(IntStream.range(0, rows.size()).mapToObj(rows::cell).toList());
      }
      return table;
    }
  }

  private static List<String> row(int i) {
    String decimal = BigDecimal.valueOf(25L * i - 100, 2).toString();
    return List.of(
        i % 7 == 3 ? "" : List.of("ann", "bob", "Zoë").get(i % 3),
        i % 5 == 4 ? "" : Integer.toString(i * i - 9),
        Instant.parse("2024-03-05T08:00:00.250Z").plusSeconds(60L * i).toString(),
        LocalDate.of(2024, 1, 1).plusDays(i).toString(),
        decimal,
        decimal,
        "10000000000000000000.%03d".formatted(i),
        i % 10 == 9 ? "" : i + ".5",
        " a".repeat(i % 3).strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dictionary-int96", "version2-delta", "version2-dictionary-lz4"})
  void readsEveryValue(String name) throws IOException {
    assertThat(read(FILES.resolve(name + ".parquet")))
        .isEqualTo(IntStream.range(0, 60).mapToObj(ParquetWritersTest::row).toList());
  }

  @Test
  void aChangedByteFailsItsPagesChecksum(@TempDir Path folder) throws IOException {
    String bytes = Files.readString(FILES.resolve("dictionary-int96.parquet"), ISO_8859_1);
    Path file =
        Files.writeString(folder.resolve("damaged"), bytes.replaceFirst("bob", "rob"), ISO_8859_1);
    assertThatThrownBy(() -> read(file))
        .hasMessageContaining("a page of the column 'name' does not match its checksum");
  }
}
