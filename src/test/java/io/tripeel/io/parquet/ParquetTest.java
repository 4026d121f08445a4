package io.tripeel.io.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.graph.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xerial.snappy.Snappy;

class ParquetTest {
  private static final List<String> NAMES =
      List.of("tpep_pickup_datetime", "PULocationID", "DOLocationID");
  private static final long[][] COLUMNS = {
    {7_200_001_000L, 7_260_000_000L}, {4, Long.MAX_VALUE}, {5, 6}
  };

  /** Two row groups of the same two trips, each value on a page of its own. */
  private static byte[] file(CompressionCodec codec, boolean utc) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write("PAR1".getBytes(US_ASCII));
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("root").setNum_children(3)));
    NAMES.forEach(
        name ->
            schema.add(
                new SchemaElement(name)
                    .setType(Type.INT64)
                    .setRepetition_type(FieldRepetitionType.REQUIRED)));
    schema
        .get(1)
        .setLogicalType(
            LogicalType.TIMESTAMP(new TimestampType(utc, TimeUnit.MICROS(new MicroSeconds()))));
    List<RowGroup> groups = new ArrayList<>();
    while (groups.size() < 2) {
      List<ColumnChunk> chunks = new ArrayList<>();
      for (int column = 0; column < 3; column++) {
        int start = out.size();
        for (long value : COLUMNS[column]) {
          byte[] page = pack(codec, littleEndian(8).putLong(value).array());
          Util.writePageHeader(
              new PageHeader(PageType.DATA_PAGE, 8, page.length)
                  .setData_page_header(
                      new DataPageHeader(1, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
              out);
          out.write(page);
        }
        chunks.add(
            new ColumnChunk(start)
                .setMeta_data(
                    new ColumnMetaData(
                        Type.INT64,
                        List.of(Encoding.PLAIN),
                        List.of(NAMES.get(column)),
                        codec,
                        2,
                        16,
                        out.size() - start,
                        start)));
      }
      groups.add(new RowGroup(chunks, 48, 2));
    }
    int footer = out.size();
    Util.writeFileMetaData(new FileMetaData(1, schema, 4, groups), out);
    out.write(littleEndian(4).putInt(out.size() - footer).array());
    out.write("PAR1".getBytes(US_ASCII));
    return out.toByteArray();
  }

  private static ByteBuffer littleEndian(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] pack(CompressionCodec codec, byte[] plain) throws IOException {
    ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(gzipped)) {
      out.write(plain);
    }
    return switch (codec) {
      case SNAPPY -> Snappy.compress(plain);
      case ZSTD -> Zstd.compress(plain);
      case GZIP -> gzipped.toByteArray();
      case LZ4_RAW -> lz4Literals(plain);
      case LZ4 -> ByteBuffer.allocate(17).putInt(8).putInt(9).put(lz4Literals(plain)).array();
      default -> plain;
    };
  }

  /** A block of up to 14 bytes with no match: their count in the high half of a byte, then them. */
  private static byte[] lz4Literals(byte[] plain) {
    return ByteBuffer.allocate(1 + plain.length).put((byte) (plain.length << 4)).put(plain).array();
  }

  @ParameterizedTest
  @EnumSource(names = {"UNCOMPRESSED", "SNAPPY", "ZSTD", "GZIP", "LZ4_RAW", "LZ4"})
  void readsEachCodec(CompressionCodec codec) throws IOException {
    RecordingSink heard = RecordingSink.bytes(file(codec, false), FeedOptions.defaults());
    assertThat(heard.cross()).containsExactly("4>5*2.0", Long.MAX_VALUE + ">6*2.0");
    assertThat(heard.events).extracting(Event::time).startsWith(7_200_001L, 7_260_000L);
  }

  @Test
  void theTimeZoneMovesLocalTimestampsOnly() throws IOException {
    FeedOptions east = FeedOptions.builder().timeZone(ZoneOffset.ofHours(2)).build();
    assertThat(RecordingSink.bytes(file(CompressionCodec.SNAPPY, false), east).events.get(0).time())
        .isEqualTo(1);
    assertThat(RecordingSink.bytes(file(CompressionCodec.SNAPPY, true), east).events.get(0).time())
        .isEqualTo(7_200_001);
  }

  @Test
  void namesWhatItCannotRead() throws IOException {
    byte[] brotli = file(CompressionCodec.BROTLI, true);
    assertThatThrownBy(() -> RecordingSink.bytes(brotli, FeedOptions.defaults()))
        .hasMessageContainingAll("BROTLI", "snappy");
    assertThatThrownBy(() -> RecordingSink.bytes(Arrays.copyOf(brotli, 90), FeedOptions.defaults()))
        .hasMessageContaining("cut off");
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws IOException {
    byte[] sound = file(CompressionCodec.SNAPPY, true);
    Random random = new Random(4);
    int refused = 0;
    for (int i = 0; i < 500; i++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      try {
        RecordingSink.bytes(damaged, FeedOptions.defaults());
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining(".data: ");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 499);
  }
}
