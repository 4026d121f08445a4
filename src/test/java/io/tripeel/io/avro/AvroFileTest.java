package io.tripeel.io.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.io.Unpacked;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroFileTest {
  private static final Schema RATING =
      schema(
          """
          {"name":"user","type":["null","string"]}, {"name":"item","type":"long"},
          {"name":"rating","type":"float"},
          {"name":"time","type":{"type":"long","logicalType":"timestamp-micros"}}""");

  private static Schema schema(String fields) {
    return new Schema.Parser()
        .parse("{\"type\":\"record\",\"name\":\"R\",\"fields\":[" + fields + "]}");
  }

  private static GenericRecord record(Schema schema, Object... values) {
    GenericRecord record = new GenericData.Record(schema);
    for (int i = 0; i < values.length; i++) {
      record.put(i, values[i]);
    }
    return record;
  }

  /** Each record is a block of its own. */
  private static byte[] file(String codec, GenericRecord... records) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      out.setCodec(codec.equals("xz") ? CodecFactory.xzCodec(0) : CodecFactory.fromString(codec));
      out.create(records[0].getSchema(), bytes, new byte[16]);
      for (GenericRecord record : records) {
        out.append(record);
        out.sync();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] ratings(String codec) throws IOException {
    return file(
        codec,
        record(RATING, "ann", Long.MAX_VALUE, 4.5f, 1_709_626_500_000_000L),
        record(RATING, null, 7L, 1f, 0L),
        record(RATING, "bob", 7L, 3f, 1_709_626_560_000_000L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "zstandard", "bzip2", "xz"})
  void aFeedReadsEachCodecAndRejectsARecordByItsNumber(String codec) throws IOException {
    RecordingSink heard = RecordingSink.bytes(ratings(codec), FeedOptions.defaults());
    assertThat(heard.events)
        .extracting(Event::time)
        .containsExactly(1_709_626_500_000L, 1_709_626_560_000L);
    assertThat(heard.cross()).containsExactly("ann>" + Long.MAX_VALUE, "bob>7");
    assertThat(heard.rejections).singleElement().asString().contains("missing field", "=2,");
  }

  @Test
  void spellsEachTypeAsJsonWould() throws IOException {
    Schema all =
        schema(
            """
            {"name":"day","type":{"type":"int","logicalType":"date"}},
            {"name":"clock","type":{"type":"int","logicalType":"time-millis"}},
            {"name":"local","type":{"type":"long","logicalType":"local-timestamp-millis"}},
            {"name":"fare","type":{"type":"bytes","logicalType":"decimal","precision":4,"scale":2}},
            {"name":"raw","type":"bytes"}, {"name":"id","type":"double"}, {"name":"gap","type":"double"},
            {"name":"kind","type":{"type":"enum","name":"K","symbols":["a","cross"]}},
            {"name":"more","type":{"type":"map","values":{"type":"array","items":"boolean"}}}""");
    GenericRecord record =
        record(
            all,
            1,
            29_700_000,
            60_000L,
            ByteBuffer.wrap(new byte[] {-2, 12}),
            ByteBuffer.wrap(new byte[] {-1, 0}),
            161.0,
            Double.NaN,
            new GenericData.EnumSymbol(all.getField("kind").schema(), "cross"),
            Map.of("k", List.of(true)));
    assertThat(Unpacked.of(file("null", record)).texts())
        .containsValue(
            """
            {"day":"1970-01-02","clock":"08:15:00","local":"1970-01-01T00:01","fare":-5.00,\
            "raw":"ff00","id":161,"gap":null,"kind":"cross","more":{"k":[true]}}
            """);
  }

  @Test
  void aFileThatIsCutOffWithinABlockIsRefused() throws IOException {
    byte[] whole = ratings("null");
    for (int lost = 1; lost < 30; lost++) {
      byte[] cut = Arrays.copyOf(whole, whole.length - lost);
      assertThatThrownBy(() -> RecordingSink.bytes(cut, FeedOptions.defaults()))
          .hasMessageContaining("cut off");
    }
  }

  @Test
  void refusesABlockOrARecordOverItsLimit() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(ratings("null"));
    bytes.write(new byte[] {2, -2, -1, -1, -1, 7});
    assertThatThrownBy(() -> Unpacked.of(bytes.toByteArray())).hasMessageContaining("over 128 MiB");
    byte[] huge = file("deflate", record(RATING, "x".repeat(17 << 20), 1L, 1f, 0L));
    assertThatThrownBy(() -> Unpacked.of(huge)).hasMessageContainingAll("record 1", "16 MiB");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAsAFile() throws IOException {
    Random random = new Random(6);
    byte[] sound = ratings("snappy");
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      try {
        assertThat(Unpacked.of(damaged).texts()).hasSize(1);
      } catch (IOException refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(150, 299);
  }
}
