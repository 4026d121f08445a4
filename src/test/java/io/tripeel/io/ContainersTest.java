package io.tripeel.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.github.luben.zstd.ZstdOutputStream;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.feed.schema.Role;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ContainersTest {
  private static final Path FILES = Path.of("src/test/resources/io/tripeel/io");
  private static final String TEXT = "from,to\nann,bob\n";
  private static final byte[] BYTES = TEXT.getBytes(UTF_8);

  private static byte[] pack(Compression format, byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (format) {
          case GZIP -> new GZIPOutputStream(bytes);
          case ZSTD -> new ZstdOutputStream(bytes);
          case BZIP2 -> new BZip2CompressorOutputStream(bytes, 1);
          case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
          case LZ4 -> new FramedLZ4CompressorOutputStream(bytes);
        }) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  @SafeVarargs
  private static byte[] tar(Map.Entry<String, byte[]>... files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files) {
        TarArchiveEntry header = new TarArchiveEntry(file.getKey());
        header.setSize(file.getValue().length);
        tar.putArchiveEntry(header);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void readsEachCompressionAlsoEndToEnd(Compression format) throws IOException {
    ByteArrayOutputStream twice = new ByteArrayOutputStream();
    twice.write(pack(format, BYTES));
    twice.write(pack(format, BYTES));
    assertThat(Unpacked.of(twice.toByteArray()).texts()).containsExactly(entry("in", TEXT + TEXT));
    assertThat(Compression.decompressed(new ByteArrayInputStream(twice.toByteArray())))
        .hasContent(TEXT + TEXT);
  }

  @ParameterizedTest
  @EnumSource
  void refusesEachCompressionCutOffNestedOrEndless(Compression format) throws IOException {
    byte[] packed = pack(format, BYTES);
    assertThatThrownBy(() -> Unpacked.of(Arrays.copyOf(packed, packed.length - 6)))
        .satisfies(e -> assertThat(InputFiles.describe((IOException) e)).contains("cut off"));
    byte[] nested = pack(format, pack(format, pack(format, pack(format, packed))));
    assertThatThrownBy(() -> Unpacked.of(nested)).hasMessageContaining("nested over 4");
    // The cut would be the fault if reading went on beyond the first line's limit.
    ByteArrayOutputStream endless = new ByteArrayOutputStream();
    byte[] piece = pack(format, "x".repeat(1 << 12).getBytes(UTF_8));
    for (int i = 0; i < 1000; i++) {
      endless.write(piece);
    }
    byte[] cut = Arrays.copyOf(endless.toByteArray(), endless.size() - 6);
    assertThatThrownBy(() -> Unpacked.of(cut)).hasMessageContaining("first line is over 128 KiB");
  }

  @Test
  void refusesAnXzDictionaryOverTheLimit() throws IOException {
    byte[] packed = pack(Compression.XZ, BYTES);
    // The first block's header is bytes 12 to 19; its fifth byte sets the dictionary, here 1 GiB.
    packed[16] = 36;
    CRC32 sum = new CRC32();
    sum.update(packed, 12, 8);
    for (int i = 0; i < 4; i++) {
      packed[20 + i] = (byte) (sum.getValue() >> 8 * i);
    }
    assertThatThrownBy(() -> Unpacked.of(packed)).hasMessageContainingAll("xz", "limit was");
  }

  @Test
  void walksATarArchiveInItsOrder() throws IOException {
    byte[] archive =
        tar(
            entry("./b.csv", BYTES),
            entry("./._b.csv", new byte[9]),
            entry("docs/", new byte[0]),
            entry("README", BYTES),
            entry("in.tar", tar(entry("a.gz", pack(Compression.GZIP, BYTES)))));
    Unpacked found = Unpacked.of(pack(Compression.XZ, archive));
    assertThat(found.texts())
        .containsExactly(entry("in!./b.csv", TEXT), entry("in!in.tar!a.gz", TEXT));
    assertThat(found.notes()).singleElement().asString().startsWith("in!README was passed over");
  }

  @Test
  void aTarMemberMayBeLongerThanItsLookahead() throws IOException {
    String text = TEXT.repeat(InputLimits.PIPE_LOOKAHEAD_BYTES / TEXT.length() + 99);
    Map<String, String> texts =
        Unpacked.of(tar(entry("a", text.getBytes(UTF_8)), entry("b", BYTES))).texts();
    assertThat(text.equals(texts.get("in!a"))).isTrue();
    assertThat(texts.get("in!b")).isEqualTo(TEXT);
  }

  @Test
  void refusesATarArchiveThatIsCutOffDamagedOrNested() throws IOException {
    byte[] archive = tar(entry("a", BYTES));
    assertThatThrownBy(() -> Unpacked.of(Arrays.copyOf(archive, 520)))
        .hasMessageContaining("Truncated");
    byte[] packed = pack(Compression.GZIP, Arrays.copyOf(archive, 1 << 18));
    packed[packed.length - 6] ^= 1;
    assertThatThrownBy(() -> Unpacked.of(packed)).hasMessageContaining("gzip data is damaged");
    byte[] nested = archive;
    for (int i = 0; i < 4; i++) {
      nested = tar(entry("a", nested));
    }
    byte[] deep = nested;
    assertThatThrownBy(() -> Unpacked.of(deep)).hasMessageContaining("nested over 4");
  }

  @ParameterizedTest
  @CsvSource({
    "0000270a00000000, ogr2ogr -f GeoJSON",
    "377abcaf271c, 7z archive",
    "d0cf11e0a1b11ae1, .xls workbook",
    "4152524f57310000, Arrow",
    "53514c69746520666f726d6174203300, SQLite"
  })
  void namesABinaryFormatThatItDoesNotRead(String hex, String refusal) {
    assertThatThrownBy(() -> Unpacked.of(HexFormat.of().parseHex(hex)))
        .hasMessageContaining(refusal);
  }

  @Test
  void aZippedShapefileIsRefusedAsAWhole() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : List.of("zones.dbf", "zones.prj", "zones.shp")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(new byte[99]);
      }
    }
    assertThatThrownBy(() -> Unpacked.of(bytes.toByteArray()))
        .hasMessageContainingAll("shapefile", "-t_srs EPSG:4326 zones.geojson 'zones.shp'");
  }

  @Test
  void textThatStartsLikeAFormatIsText() throws IOException {
    for (String text :
        List.of("PAR1\tF2\n", "BZh1,a\n", "ORC1 MCM2\n", "PARENT,CHILD\n", "Obj,a\n")) {
      assertThat(Unpacked.of(text.getBytes(ISO_8859_1)).texts()).containsValue(text);
    }
  }

  @Test
  void aZeekLogKeepsItsLinesAndLosesItsDirectives() throws IOException {
    String log =
        "#separator \\x09\n#fields\tts\ta\tb\n#types\tx\n1\t-\t(empty)\n2\t-1\ta-\n#close\t9\n";
    assertThat(Unpacked.of(log.getBytes(UTF_8)).texts())
        .containsValue("\nts\ta\tb\n\n1\t\t\n2\t-1\ta-\n\n");
  }

  private static RecordingSink morning(String file, FeedOptions options, int events) {
    RecordingSink heard = RecordingSink.file(FILES.resolve(file), options);
    assertThat(heard.rejections).isEmpty();
    assertThat(heard.events)
        .extracting(event -> Instant.ofEpochMilli(event.time()).truncatedTo(ChronoUnit.HOURS))
        .hasSize(events)
        .containsOnly(Instant.parse("2024-03-05T08:00:00Z"));
    return heard;
  }

  @Test
  void readsPostsPackedWithALongWindow() {
    RecordingSink heard = morning("long-window.jsonl.zst", FeedOptions.defaults(), 6);
    Subgraph best = Miner.mine(heard.window().triple(), Query.of(Pattern.OCD_B)).get(0);
    assertThat(best.a().nodes()).containsExactly("acct0", "acct1", "acct2");
    assertThat(best.b().nodes()).containsExactly("kiln", "glaze");
    assertThat(best.density()).isCloseTo(1.399, within(0.001));
  }

  @Test
  void readsTripsInATarArchive() {
    assertThat(morning("trips.tar.gz", FeedOptions.defaults(), 12).cross()).contains("1>11*2.0");
  }

  @Test
  void readsZeeksConnections() {
    FeedOptions options =
        FeedOptions.builder()
            .column(Role.TIME, "ts")
            .column(Role.FROM, "id.orig_h")
            .column(Role.TO, "id.resp_h")
            .build();
    var network = morning("zeek-conn.log", options, 6).window().triple();
    assertThat(List.of(network.idsA().size(), network.idsB().size())).containsOnly(4);
  }
}
