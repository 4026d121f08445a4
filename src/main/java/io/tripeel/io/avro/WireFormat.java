package io.tripeel.io.avro;

import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Turns messages in the schema-registry wire format into JSON. An instance is for one thread.
 *
 * <pre>
 * byte 0      0
 * bytes 1-4   the schema's id, big-endian
 * the rest    JSON text, an Avro datum, or Protobuf, which is refused
 * </pre>
 */
public final class WireFormat implements AutoCloseable {
  /** An id of eight bytes starts with four zeros, and so reads as schema 0. */
  static final String LONG_IDS =
      ". It looks like Apicurio's own framing with an id of 8 bytes, which is not read; give the producer apicurio.registry.as-confluent=true and apicurio.registry.use-id=contentId";

  private static final int HEADER_BYTES = 5;
  private static final CompletableFuture<?> READY = CompletableFuture.completedFuture(null);

  private final @Nullable SchemaRegistry registry;

  /**
   * Takes the registry's address and login from a Kafka client's settings, if they are there. It is
   * first asked when a message needs it.
   *
   * @throws io.tripeel.graph.BadInputException if the address is no URL
   */
  public WireFormat(Map<String, String> kafkaSettings) {
    registry =
        kafkaSettings.containsKey(RegistryClient.URL)
            ? new SchemaRegistry(new RegistryClient(kafkaSettings))
            : null;
  }

  /** Completes when {@link #unframe} will not have to wait for the registry. */
  public CompletableFuture<?> ready(String topic, byte @Nullable [] message) {
    return registry == null || message == null || !isFramed(message) || holdsJson(message)
        ? READY
        : registry.lookUp(new SchemaRegistry.SchemaId(topic, schemaId(message)));
  }

  /** Why the registry has not given a schema that is waited for, or nothing. */
  public Optional<String> outage() {
    return registry == null ? Optional.empty() : registry.outage();
  }

  /**
   * The JSON in a framed message, or any other message as it is.
   *
   * @throws MalformedRecordException if it is framed and cannot be read
   */
  public byte[] unframe(String topic, byte[] message) {
    if (!isFramed(message)) {
      return message;
    }
    int id = schemaId(message);
    if (holdsJson(message)) {
      return payload(message);
    } else if (registry == null) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_SCHEMA,
          "the message names schema %s of a registry and is not JSON. For Avro, set kafka.%s in --config; Protobuf is not read"
                  .formatted(id, RegistryClient.URL)
              + (id == 0 ? LONG_IDS : ""));
    }
    Schema schema = registry.avroSchema(new SchemaRegistry.SchemaId(topic, id));
    return schema == null ? payload(message) : avro(schema, message);
  }

  /** Text in UTF-16BE or UTF-32BE also starts with a zero. */
  private static boolean isFramed(byte[] message) {
    if (message.length < HEADER_BYTES || message[0] != 0) {
      return false;
    }
    boolean utf16 = message[1] != 0 && message[2] == 0 && message[3] != 0 && message[4] == 0;
    boolean utf32 = message[1] == 0 && message[2] == (byte) 0xFE && message[3] == (byte) 0xFF;
    return (!utf16 && !utf32) || holdsJson(message);
  }

  private static int schemaId(byte[] message) {
    return ByteBuffer.wrap(message).getInt(1);
  }

  /** JSON needs no schema. As Avro, its first byte would be a negative length or number. */
  private static boolean holdsJson(byte[] message) {
    int end = message.length - 1;
    while (end > HEADER_BYTES && Character.isWhitespace(message[end])) {
      end--;
    }
    if (end <= HEADER_BYTES) {
      return false;
    }
    byte second = message[HEADER_BYTES + 1];
    boolean spaced = Character.isWhitespace(second);
    return (message[HEADER_BYTES] == '{' && message[end] == '}' && (second == '"' || spaced))
        || (message[HEADER_BYTES] == '[' && message[end] == ']' && (second == '{' || spaced));
  }

  private static byte[] payload(byte[] message) {
    return Arrays.copyOfRange(message, HEADER_BYTES, message.length);
  }

  private static byte[] avro(Schema schema, byte[] message) {
    BinaryDecoder datum =
        DecoderFactory.get()
            .binaryDecoder(message, HEADER_BYTES, message.length - HEADER_BYTES, null);
    try {
      byte[] json = AvroJson.read(schema, datum);
      if (!datum.isEnd()) {
        throw AvroJson.misfit("bytes are left over");
      }
      return json;
    } catch (IOException e) {
      throw AvroJson.misfit(e instanceof EOFException ? "it ends early" : e.toString());
    }
  }

  @Override
  public void close() {
    if (registry != null) {
      registry.close();
    }
  }
}
