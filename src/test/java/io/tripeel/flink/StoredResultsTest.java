package io.tripeel.flink;

import static io.tripeel.result.Samples.HOUR;
import static io.tripeel.result.Samples.group;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.result.Alert;
import io.tripeel.result.Samples;
import io.tripeel.stream.RecordTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.junit.jupiter.api.Test;

/** A user's own operators may hold results in their state. */
class StoredResultsTest {
  /** The fixture has a serializer's snapshot and then a value, for each type of result. */
  @Test
  void resultsThatRelease11StoredAreRestored() throws IOException {
    Path fixture = Path.of("src/test/resources/io/tripeel/flink/results-1.1.0.bin");
    DataInputDeserializer in = new DataInputDeserializer(Files.readAllBytes(fixture));
    assertRestored(
        in, Samples.alert("h", Alert.Kind.PAIR, Alert.Status.OPENED, HOUR, 0, 5, group("a", "x")));
    assertRestored(in, Samples.best("cdc", HOUR, group("a", "x")));
    assertRestored(in, Samples.trips(HOUR, 9));
  }

  @SuppressWarnings("unchecked")
  private static <T extends Record> void assertRestored(DataInputDeserializer in, T stored)
      throws IOException {
    TypeSerializerSnapshot<T> old =
        TypeSerializerSnapshot.readVersionedSnapshot(in, Alert.class.getClassLoader());
    TypeSerializerSnapshot<T> present =
        RecordTypes.of((Class<T>) stored.getClass())
            .createSerializer(new SerializerConfigImpl())
            .snapshotConfiguration();
    assertThat(present.resolveSchemaCompatibility(old).isIncompatible()).isFalse();
    assertThat(old.restoreSerializer().deserialize(in)).isEqualTo(stored);
  }
}
