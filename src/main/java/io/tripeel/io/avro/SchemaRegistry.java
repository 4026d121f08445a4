package io.tripeel.io.avro;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of a registry by topic and id, cached. They are fetched on a thread of their own,
 * which asks until it has an answer. A message is rejected only if the registry lacks its schema
 * and has another one of its topic. A wrong registry has none, and Karapace says the same when a
 * permission is missing; like an outage or a wrong login, that loses nothing.
 */
final class SchemaRegistry implements AutoCloseable {
  /** Far more than a topic has; the limit is for ids that are noise. */
  private static final int CACHED_SCHEMAS = 1000;

  /** An id that was unknown may be registered, or restored, later. */
  private static final Duration UNKNOWN_FOR = Duration.ofMinutes(1);

  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 5000;

  /** An Avro schema, a reason to reject, or, with neither, a JSON schema. */
  private record RegistryEntry(
      @Nullable Schema avro, @Nullable MalformedRecordException fault, long fetchedNanos) {
    boolean isStale() {
      return fault != null
          && fault.is(RejectReason.UNKNOWN_SCHEMA)
          && System.nanoTime() - fetchedNanos > UNKNOWN_FOR.toNanos();
    }
  }

  /** The same id means different schemas in different contexts of a registry. */
  record SchemaId(String topic, int id) {}

  private final RegistryClient client;

  /** The topics of which the registry has given a schema. Only the fetching thread uses it. */
  private final Set<String> knownTopics = new HashSet<>();

  /** The least recently used comes first. */
  private final Map<SchemaId, CompletableFuture<RegistryEntry>> cache =
      new LinkedHashMap<>(16, 0.75f, true);

  private final ExecutorService fetcher =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "tripeel-schema-registry");
            thread.setDaemon(true);
            return thread;
          });

  private volatile @Nullable String outage;

  SchemaRegistry(RegistryClient client) {
    this.client = client;
  }

  /** Completes when the registry has answered about this id. */
  CompletableFuture<?> lookUp(SchemaId id) {
    CompletableFuture<RegistryEntry> known = cache.get(id);
    return known == null || (known.isDone() && known.join().isStale()) ? start(id) : known;
  }

  private CompletableFuture<RegistryEntry> start(SchemaId id) {
    if (cache.size() >= CACHED_SCHEMAS) {
      cache.remove(cache.keySet().iterator().next());
    }
    CompletableFuture<RegistryEntry> entry =
        CompletableFuture.supplyAsync(() -> await(id), fetcher);
    cache.put(id, entry);
    return entry;
  }

  /**
   * The Avro schema with this id, or null for a JSON schema. It waits unless {@link #lookUp} has.
   *
   * @throws MalformedRecordException if messages with this id cannot be read
   */
  @Nullable Schema avroSchema(SchemaId id) {
    CompletableFuture<RegistryEntry> known = cache.get(id);
    RegistryEntry entry = (known == null ? start(id) : known).join();
    if (entry.fault != null) {
      throw entry.fault;
    }
    return entry.avro;
  }

  Optional<String> outage() {
    return Optional.ofNullable(outage);
  }

  private RegistryEntry await(SchemaId id) {
    try {
      for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
        try {
          return new RegistryEntry(fetch(id), null, System.nanoTime());
        } catch (MalformedRecordException fault) {
          return new RegistryEntry(null, fault, System.nanoTime());
        } catch (IOException e) {
          outage = "Reading waits for schema " + id.id() + ", as " + e.getMessage();
          Thread.sleep(pause);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("closed while waiting for schema " + id.id(), e);
    } finally {
      outage = null;
    }
  }

  private @Nullable Schema fetch(SchemaId wanted) throws IOException, InterruptedException {
    int id = wanted.id();
    String subject = encoded(wanted.topic() + "-value");
    // The subject finds the topic's context. Schemas that are named after their records have
    // another.
    JsonNode answer = id < 0 ? null : client.get("/schemas/ids/" + id + "?subject=" + subject);
    answer = answer != null || id < 0 ? answer : client.get("/schemas/ids/" + id);
    if (answer == null
        && id > 0
        && !knownTopics.contains(wanted.topic())
        && client.get("/subjects/" + subject + "/versions/latest") == null) {
      throw new IOException(
          "the schema registry knows no schema of the topic "
              + wanted.topic()
              + "; is it the right registry, and may this login read them?");
    } else if (answer == null) {
      throw new MalformedRecordException(
          RejectReason.UNKNOWN_SCHEMA,
          "the registry has no schema " + id + (id == 0 ? WireFormat.LONG_IDS : ""));
    }
    knownTopics.add(wanted.topic());
    String type = answer.path("schemaType").asText("AVRO");
    if (type.equals("JSON")) {
      return null;
    } else if (type.equals("PROTOBUF")) {
      throw new MalformedRecordException(
          RejectReason.PROTOBUF,
          "schema " + id + " is Protobuf, which is not read; send Avro or JSON");
    }
    try {
      return parse(answer, AvroJson.schemaParser(), new HashSet<>());
    } catch (RuntimeException e) {
      throw new MalformedRecordException(
          RejectReason.BAD_AVRO, "schema " + id + " cannot be read as Avro: " + e.getMessage());
    }
  }

  /** The parser learns the named types of the schemas that this one refers to first. */
  private Schema parse(JsonNode answer, Schema.Parser parser, Set<String> seen)
      throws IOException, InterruptedException {
    for (JsonNode reference : answer.path("references")) {
      String subject = reference.path("subject").asText();
      if (seen.add(reference.path("name").asText())) {
        JsonNode referred =
            client.get(
                "/subjects/%s/versions/%s?deleted=true"
                    .formatted(encoded(subject), reference.path("version").asInt()));
        if (referred == null) {
          throw new IllegalArgumentException("the subject " + subject + " is missing");
        }
        parse(referred, parser, seen);
      }
    }
    return parser.parse(answer.path("schema").asText());
  }

  private static String encoded(String subject) {
    return URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
  }

  @Override
  public void close() {
    fetcher.shutdownNow();
  }
}
