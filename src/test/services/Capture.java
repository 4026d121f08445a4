import io.apicurio.registry.utils.converter.AvroConverter;
import io.debezium.embedded.Connect;
import io.debezium.engine.DebeziumEngine;
import io.debezium.transforms.ExtractNewRecordState;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.connect.json.JsonConverter;
import org.apache.kafka.connect.source.SourceRecord;
import org.apache.kafka.connect.storage.Converter;

/**
 * Runs Debezium on a PostgreSQL table, and writes each change as every converter and transform
 * would send it: a line with the form's name, a space, and the message in Base64.
 *
 * <p>The arguments are the database's port, the registry's URL, the SQL to run after the snapshot's
 * first row, the number of changes to wait for, and the file to write.
 */
public final class Capture {
  public static void main(String[] args) throws Exception {
    Properties settings = new Properties();
    settings.put("name", "test");
    settings.put("connector.class", "io.debezium.connector.postgresql.PostgresConnector");
    settings.put("offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore");
    settings.put("database.hostname", "127.0.0.1");
    settings.put("database.port", args[0]);
    settings.put("database.user", "tripeel");
    settings.put("database.dbname", "tripeel");
    settings.put("plugin.name", "pgoutput");
    settings.put("topic.prefix", "shop");
    BlockingQueue<SourceRecord> changes = new LinkedBlockingQueue<>();
    new Thread(
            DebeziumEngine.create(Connect.class)
                .using(settings)
                .notifying(change -> changes.add(change.value()))
                .using((success, message, failure) -> fail(message, failure))
                .build())
        .start();

    Map<String, Converter> converters =
        Map.of("json", json(), "avro", avro(args[1], true), "apicurio", avro(args[1], false));
    String database = "jdbc:postgresql://127.0.0.1:" + args[0] + "/tripeel?user=tripeel";
    try (PrintWriter out = new PrintWriter(args[4]);
        Connection connection = DriverManager.getConnection(database)) {
      for (int i = 0; i < Integer.parseInt(args[3]); i++) {
        SourceRecord change = changes.take();
        if (i == 0) {
          connection.createStatement().execute(args[2]);
        }
        Map<String, SourceRecord> shapes =
            Map.of(
                "change", change,
                "flat", flattened(change, Map.of()),
                "flat-op", flattened(change, Map.of("add.fields", "op")));
        shapes.forEach(
            (shape, record) ->
                converters.forEach(
                    (name, converter) -> {
                      String form = name + "-" + shape;
                      byte[] message =
                          converter.fromConnectData(form, record.valueSchema(), record.value());
                      out.println(form + " " + Base64.getEncoder().encodeToString(message));
                    }));
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static void fail(String message, Throwable failure) {
    System.err.println(message + ": " + failure);
    Runtime.getRuntime().halt(1);
  }

  private static SourceRecord flattened(SourceRecord change, Map<String, String> settings) {
    try (ExtractNewRecordState<SourceRecord> transform = new ExtractNewRecordState<>()) {
      transform.configure(settings);
      return transform.apply(change);
    }
  }

  private static Converter json() {
    Converter converter = new JsonConverter();
    converter.configure(Map.of(), false);
    return converter;
  }

  private static Converter avro(String registry, boolean asConfluent) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("apicurio.registry.url", registry + "/apis/registry/v2");
    settings.put("apicurio.registry.auto-register", "true");
    settings.put("apicurio.registry.headers.enabled", "false");
    if (asConfluent) {
      settings.put("apicurio.registry.as-confluent", "true");
      settings.put("apicurio.registry.use-id", "contentId");
    }
    Converter converter = new AvroConverter<>();
    converter.configure(settings, false);
    return converter;
  }
}
