package io.tripeel.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real single-node Kafka broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /**
   * Starts a broker and returns once it serves clients.
   *
   * @param folder holds the topics; a later start on the same folder finds them again
   * @param port the port for clients, or 0 for any free one
   * @param overrides settings on top of {@code kafka/broker.properties}
   */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides)
      throws IOException {
    Path data = Files.createDirectories(folder.resolve("data")).toAbsolutePath();
    if (data.toString().contains(",")) {
      throw new BadInputException("Kafka cannot keep its data in a path with a comma: " + folder);
    }
    requireUnused(data, folder);
    int clientPort;
    int controllerPort;
    try (ServerSocket clients = listen(port);
        ServerSocket controller = listen(0)) {
      clientPort = clients.getLocalPort();
      controllerPort = controller.getLocalPort();
    }
    Properties settings = new Properties();
    try (InputStream in =
        EmbeddedBroker.class.getResourceAsStream("/io/tripeel/kafka/broker.properties")) {
      settings.load(in);
    }
    String clients = "CLIENTS://" + HOST + ":" + clientPort;
    settings.put("listeners", clients + ",CONTROLLER://" + HOST + ":" + controllerPort);
    settings.put("advertised.listeners", clients);
    settings.put("inter.broker.listener.name", "CLIENTS");
    settings.put("listener.security.protocol.map", "CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
    settings.put("log.dirs", data.toString());
    settings.putAll(overrides);
    if (!Files.exists(data.resolve("meta.properties"))) {
      format(settings);
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, clientPort);
  }

  /** A broker that finds its port or folder taken halts the process with no message. */
  private static ServerSocket listen(int port) throws IOException {
    if (port < 0 || port > 0xffff) {
      throw new BadInputException("--port must be between 0 and 65535, not " + port);
    }
    try {
      return new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    } catch (BindException e) {
      throw new BadInputException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another with --port",
          e);
    }
  }

  private static void requireUnused(Path data, Path folder) throws IOException {
    String taken = "another broker is using " + folder + "; choose another --dir";
    try (FileChannel lock =
        FileChannel.open(
            data.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        throw new BadInputException(taken);
      }
    } catch (OverlappingFileLockException e) {
      throw new BadInputException(taken, e);
    }
  }

  private static void format(Properties settings) throws IOException {
    Path file = Files.createTempFile("tripeel-broker", ".properties");
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        settings.store(out, null);
      }
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      String[] arguments = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file};
      if (StorageTool.execute(arguments, new PrintStream(output, true, UTF_8)) != 0) {
        throw new IOException("cannot format the broker's storage: " + output.toString(UTF_8));
      }
    } finally {
      Files.delete(file);
    }
  }

  int port() {
    return port;
  }

  /** The broker's {@code host:port}. */
  public String address() {
    return HOST + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
