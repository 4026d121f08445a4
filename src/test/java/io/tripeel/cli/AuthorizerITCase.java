package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.tripeel.broker.EmbeddedBroker;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.live.LiveRig;
import io.tripeel.stream.live.StateDir;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupListing;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The table of ACLs in the manual, on a broker that denies all else, for a job named "rides". */
@Tag("slow")
@Timeout(180)
class AuthorizerITCase {
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required";
  private static final List<String> USERS = List.of("admin", "run", "produce", "tail", "partial");

  @TempDir static Path folder;
  private static EmbeddedBroker broker;
  private static Admin admin;

  @BeforeAll
  static void startBroker() throws IOException {
    StringBuilder logins = new StringBuilder(MODULE + " username=admin password=admin");
    USERS.forEach(user -> logins.append(" user_%s=%1$s".formatted(user)));
    broker =
        EmbeddedBroker.start(
            folder,
            0,
            Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config", logins + ";",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:admin;User:ANONYMOUS"));
    admin =
        Admin.create(
            Map.of(
                "bootstrap.servers",
                broker.address(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                MODULE + " username=admin password=admin;"));
    assertThat(Run.of("topics", config("admin")).err()).contains("rides.subgraphs.commits");
  }

  @AfterAll
  static void stopBroker() {
    admin.close();
    broker.close();
  }

  private static String config(String user) throws IOException {
    String yaml =
        """
        bootstrap-server: %s
        job-name: rides
        topic: rides.events
        subgraphs-topic: rides.subgraphs
        alerts-topic: rides.alerts
        rejected-topic: rides.rejected
        state-dir: %s
        idle: 1s
        kafka.security.protocol: SASL_PLAINTEXT
        kafka.sasl.mechanism: PLAIN
        kafka.sasl.jaas.config: %s username=%s password=%4$s;
        """
            .formatted(broker.address(), folder.resolve(user), MODULE, user);
    return "--config=" + Files.writeString(folder.resolve(user + ".yaml"), yaml);
  }

  /** The manual's ACLs for a command. */
  private static List<AclBinding> documented(String command, String user) throws IOException {
    List<AclBinding> acls = new ArrayList<>();
    for (String row : Files.readAllLines(Path.of("docs/deploy.md"))) {
      String[] cells = row.replace("`", "").replace("tripeel", "rides").split(" ?\\| ?");
      if (!row.startsWith("| `" + command) || cells.length != 5) {
        continue;
      }
      ResourceType type = ResourceType.fromString(cells[2].replace(' ', '_'));
      for (String name : cells[3].split(", ")) {
        PatternType pattern = name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL;
        for (String operation : cells[4].split(", ")) {
          acls.add(
              new AclBinding(
                  new ResourcePattern(type, name.replace("*", ""), pattern),
                  new AccessControlEntry(
                      "User:" + user,
                      "*",
                      AclOperation.fromString(operation),
                      AclPermissionType.ALLOW)));
        }
      }
    }
    assertThat(acls).isNotEmpty();
    return acls;
  }

  private static void grant(List<AclBinding> acls) throws Exception {
    admin.createAcls(acls).all().get();
    await().until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
  }

  private static void revoke(AclBinding acl) throws Exception {
    admin.deleteAcls(List.of(acl.toFilter())).all().get();
    await().until(() -> admin.describeAcls(acl.toFilter()).values().get().isEmpty());
  }

  @Test
  void eachCommandWorksWithItsOwnRows() throws Exception {
    for (String command : List.of("run", "produce", "tail")) {
      grant(documented(command, command));
    }
    List<String> trips = Jobs.trips();
    Path events = Files.write(folder.resolve("events.jsonl"), trips);
    assertThat(Run.of("produce", events, config("produce")).err()).contains("Published");

    try (LocalJob job = start("run")) {
      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () ->
                  Run.of("tail", config("tail"), "--exit", "--topic=rides.alerts")
                      .out()
                      .contains("opened"));
      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () -> assertThat(groups()).anyMatch(id -> id.matches("rides-[-0-9a-f]{36}")));
      new StateDir(folder.resolve("run").toString()).stop(job);
      assertThat(job.status().failure()).isEmpty();
    }
    assertThat(forwardedAlerts()).isPositive();
    assertThat(admin.listTransactions().all().get())
        .extracting(TransactionListing::transactionalId)
        .anyMatch(id -> id.matches("rides-[-0-9a-f]{36}-results"));
    assertThat(groups()).anyMatch(group -> group.startsWith("rides-webhook-"));
  }

  @SuppressWarnings("removal") // Kafka 3 has no other way to list groups.
  private static List<String> groups() throws Exception {
    return admin.listConsumerGroups().all().get().stream()
        .map(ConsumerGroupListing::groupId)
        .toList();
  }

  private static LocalJob start(String user) throws Exception {
    CommandLine line = Tripeel.commandLine("run");
    line.parseArgs(Tripeel.withConfig(line, "run", config(user), "--algorithm=grd").words());
    RunCommand run = line.getSubcommands().get("run").getCommand();
    return run.start(Map.of("execution.checkpointing.interval", "500ms"));
  }

  private static int forwardedAlerts() throws IOException {
    AtomicInteger received = new AtomicInteger();
    HttpServer hook =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    hook.createContext(
        "/",
        exchange -> {
          received.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    hook.start();
    try {
      String url = "http://127.0.0.1:" + hook.getAddress().getPort();
      Run tail = Run.of("tail", config("tail"), "--exit", "--webhook", url);
      assertThat(tail.exit()).as(tail.err()).isZero();
      return received.get();
    } finally {
      hook.stop(0);
    }
  }

  @Test
  void runNamesEachAclThatItLacksAndDoesWithoutItsGroup() throws Exception {
    List<AclBinding> acls = documented("run", "partial");
    acls.removeIf(acl -> acl.pattern().resourceType() == ResourceType.GROUP);
    grant(acls);
    for (AclBinding acl : acls) {
      revoke(acl);
      Run refused = Run.of("run", config("partial"));
      assertThat(refused.err()).contains(" denies ", "'" + acl.pattern().name());
      assertThat(refused.exit()).isEqualTo(2);
      grant(List.of(acl));
    }
    try (LocalJob job = start("partial")) {
      LiveRig.awaitCheckpoint(job);
      LiveRig.awaitCheckpoint(job);
      assertThat(job.status().failure()).isEmpty();
    }
  }
}
