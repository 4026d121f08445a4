package io.tripeel.stream.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.broker.TestBroker;
import io.tripeel.io.avro.FakeRegistry;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SchemaRegistryITCase {
  private static final Schema EDGE =
      new Schema.Parser()
          .parse(
              """
              {"type":"record","name":"Edge","fields":[
                {"name":"time","type":{"type":"long","logicalType":"timestamp-millis"}},
                {"name":"scope","type":["null","string"]}, {"name":"kind","type":"string"},
                {"name":"from","type":"string"}, {"name":"to","type":"string"}]}""");
  private static final List<String> EVENTS = Jobs.edges(600, 0, 3 * Jobs.HOUR, 1);

  /** The events before this one are framed JSON, and the others Avro. */
  private static final int FIRST_AVRO = 100;

  private static byte[] message(int index) throws IOException {
    if (index < FIRST_AVRO) {
      return FakeRegistry.framed(40, EVENTS.get(index).getBytes(UTF_8));
    }
    JsonNode event = new ObjectMapper().readTree(EVENTS.get(index));
    GenericRecordBuilder record = new GenericRecordBuilder(EDGE);
    event.properties().forEach(field -> record.set(field.getKey(), field.getValue().asText()));
    record.set("time", Instant.parse(event.get("time").asText()).toEpochMilli());
    return FakeRegistry.framed(41, record.build());
  }

  @Test
  void anOutageOfTheRegistryLosesNothingAndStopsNoCheckpoint(@TempDir Path folder)
      throws Exception {
    try (TestBroker broker = new TestBroker(folder);
        FakeRegistry registry = new FakeRegistry()) {
      registry.put("/schemas/ids/41", Map.of("schema", EDGE.toString()));
      registry.put("/schemas/ids/42", Map.of("schemaType", "PROTOBUF", "schema", "message M {}"));
      registry.failWith(503);
      LiveRig rig = new LiveRig(broker, folder, "avro", 1);
      rig.kafka.put("schema.registry.url", registry.url());
      rig.idle = 500;
      try (KafkaProducer<byte[], byte[]> producer =
          new KafkaProducer<>(
              broker.cluster().client(Map.of()),
              new ByteArraySerializer(),
              new ByteArraySerializer())) {
        for (int i = 0; i < EVENTS.size(); i++) {
          producer.send(new ProducerRecord<>(rig.topics.events(), message(i)));
        }
        producer.send(
            new ProducerRecord<>(
                rig.topics.events(), FakeRegistry.framed(42, new byte[] {0, 8, 1})));
      }

      // The first job is cancelled while it waits, and the second is stopped with a savepoint.
      try (LocalJob job = rig.start()) {
        assertThat(rig.awaitTrouble("registry_down")).contains("schema 41", "HTTP 503");
        LiveRig.awaitCheckpoint(job);
        LiveRig.awaitRead(job, FIRST_AVRO);
      }
      try (LocalJob job = rig.start()) {
        rig.awaitTrouble("registry_down");
        rig.state.stop(job);
      }
      assertThat(broker.results(rig.topics)).as("the first window stays open").isEmpty();

      try (LocalJob job = rig.start()) {
        rig.awaitTrouble("registry_down");
        registry.failWith(0);
        LiveRig.awaitRead(job, EVENTS.size() + 1);
        assertThat(rig.trouble("registry_down")).isEmpty();
        rig.expect(job, Jobs.replay(EVENTS, rig.settings));
      }
      assertThat(broker.committed(rig.topics.rejected()))
          .singleElement()
          .asString()
          .contains("schema 42 is Protobuf");
    }
  }
}
