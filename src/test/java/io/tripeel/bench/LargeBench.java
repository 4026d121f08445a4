package io.tripeel.bench;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.Launched;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.mine.Algorithm;
import io.tripeel.result.Finding;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.replay.Replay;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;

/**
 * Synthetic windows that are large for their heap: {@code docs/bench large [twitter] [live] [posts]
 * [pair] [standing]}.
 */
public final class LargeBench {
  // The thesis's Twitter network.
  private static final int NODES_A = 61_726;
  private static final int NODES_B = 3_679_824;
  private static final int EDGES_A = 7_000_000;
  private static final int EDGES_B = 2_900_000;
  private static final int CROSS = 48_000_000;

  /** A complete block with this many nodes a side is planted. Trees connect all but one of each. */
  private static final int PLANTED = 200;

  private static final String EDGE_HEADER = "time,kind,from,to";

  private final Path folder;

  private interface Rows {
    void write(Consumer<String> row);
  }

  private record Replayed(double seconds, List<Result> results) {}

  private LargeBench(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    LargeBench bench = new LargeBench(Files.createTempDirectory("large-bench"));
    Table.head("work", "heap", "time", "outcome");
    try {
      for (String part : args.length > 0 ? args : "twitter live posts pair standing".split(" ")) {
        switch (part) {
          case "twitter" -> bench.twitter();
          case "live" -> bench.live();
          case "posts" -> bench.posts();
          case "pair" -> bench.pair();
          case "standing" -> bench.standing();
          default -> throw new IllegalArgumentException("there is no part " + part);
        }
      }
    } finally {
      FileUtils.deleteDirectory(bench.folder.toFile());
    }
    System.exit(0);
  }

  /** Low numbers are the busier ones. */
  private static int skewed(SplittableRandom random, int nodes, double power) {
    return (int) (nodes * Math.pow(random.nextDouble(), power));
  }

  /** Every node has an edge. The planted ones have the usual edges too. */
  private static void twitterRows(Consumer<String> row) {
    SplittableRandom random = new SplittableRandom(1);
    long all = (long) CROSS + EDGES_A + EDGES_B;
    for (long i = 0; i < all; i++) {
      long time = START + i * HOUR / all;
      long kind = random.nextLong(all);
      int a = skewed(random, NODES_A, 1.5);
      int b = i < NODES_B ? (int) i : skewed(random, NODES_B, 1.2);
      if (kind < CROSS || i < NODES_B) {
        row.accept(time + ",cross,a" + a + ",b" + b);
      } else if (kind < CROSS + EDGES_A) {
        row.accept(time + ",a,a" + a + ",a" + random.nextInt(NODES_A));
      } else {
        row.accept(time + ",b,b" + b + ",b" + random.nextInt(NODES_B));
      }
    }
    long last = START + HOUR - 1;
    for (int i = 1; i <= PLANTED; i++) {
      row.accept(last + ",a,a" + (NODES_A - i) + ",a" + (NODES_A - 1 - i / 2));
      row.accept(last + ",b,b" + (NODES_B - i) + ",b" + (NODES_B - 1 - i / 2));
      for (int j = 1; j <= PLANTED; j++) {
        row.accept(last + ",cross,a" + (NODES_A - i) + ",b" + (NODES_B - j));
      }
    }
  }

  private static String plantedIn(List<Result> results) {
    WindowResult window = (WindowResult) results.get(0);
    SubgraphResult best = (SubgraphResult) results.get(1);
    long found = 0;
    for (int i = 1; i <= PLANTED; i++) {
      found += best.group().a().nodes().contains("a" + (NODES_A - i)) ? 1 : 0;
      found += best.group().sides().get(1).nodes().contains("b" + (NODES_B - i)) ? 1 : 0;
    }
    return String.format(
        "%,d x %,d nodes; %,d of %,d cross edges mined; the CDC of %s has %d of %d planted nodes, density %.1f, bound %.1f",
        window.nodesA(),
        window.nodesB(),
        window.minedEdges(),
        window.crossEdges(),
        best.group().sizes(),
        found,
        2 * PLANTED,
        best.density(),
        best.upperBound());
  }

  private void twitter() throws Exception {
    Replayed run = replay("2g", EDGE_HEADER, LargeBench::twitterRows, "--pattern cdc --top 1");
    Table.row(
        "Twitter's size, replayed | 2g | %.0f s | %s", run.seconds(), plantedIn(run.results()));
  }

  private void live() throws Exception {
    try (TestBroker broker = new TestBroker(folder.resolve("broker"))) {
      Topics topics = broker.topics("large", 2);
      Map<String, Object> batched =
          Map.of("compression.type", "lz4", "batch.size", 500_000, "linger.ms", 50);
      try (KafkaProducer<String, String> producer = broker.producer(batched)) {
        twitterRows(
            row -> {
              String[] cells = row.split(",");
              String json =
                  "{\"time\":"
                      + cells[0]
                      + ",\"kind\":\""
                      + cells[1]
                      + "\",\"from\":\""
                      + cells[2]
                      + "\",\"to\":\""
                      + cells[3]
                      + "\"}";
              producer.send(new ProducerRecord<>(topics.events(), json));
            });
      }
      String flags =
          "run --bootstrap-server %s --topic %s --subgraphs-topic %s --alerts-topic %s --rejected-topic %s --state-dir state --idle 5s --pattern cdc --top 1"
              .formatted(
                  broker.cluster().bootstrapServers(),
                  topics.events(),
                  topics.subgraphs(),
                  topics.alerts(),
                  topics.rejected());
      long began = System.nanoTime();
      TreeMap<Long, Double> checkpoints = new TreeMap<>();
      try (Launched job = new Launched(folder, Map.of(), arguments("2g", flags))) {
        Awaitility.await()
            .atMost(Duration.ofHours(1))
            .pollInterval(Duration.ofSeconds(1))
            .until(
                () -> {
                  completed().forEach(id -> checkpoints.putIfAbsent(id, Timed.since(began)));
                  return job.err().contains("OutOfMemory") || broker.results(topics).size() >= 2;
                });
        double longest = 0;
        for (long id : checkpoints.navigableKeySet().tailSet(checkpoints.firstKey(), false)) {
          longest = Math.max(longest, checkpoints.get(id) - checkpoints.lowerEntry(id).getValue());
        }
        List<Result> results = new ArrayList<>(decoded(broker.results(topics)));
        results.sort(Comparator.comparing(Result::id));
        Table.row(
            "Twitter's size, live | 2g | %.0f s | %s; %d checkpoints, at most %.0f s apart",
            Timed.since(began), plantedIn(results), checkpoints.lastKey(), longest);
      }
    }
  }

  /** The numbers of the complete checkpoints in the state folder. */
  private List<Long> completed() {
    try (Stream<Path> files = Files.walk(folder.resolve("state/checkpoints"))) {
      return files
          .filter(file -> file.endsWith("_metadata"))
          .map(file -> Long.valueOf(file.getParent().getFileName().toString().substring(4)))
          .toList();
    } catch (IOException | UncheckedIOException removedMeanwhile) {
      return List.of();
    }
  }

  /** Three hours of posts, with a ring of 300 accounts on five hashtags in the last. */
  private void posts() throws Exception {
    Rows rows =
        row -> {
          SplittableRandom random = new SplittableRandom(2);
          for (long i = 0; i < 6_000_000; i++) {
            StringBuilder post = new StringBuilder().append(START + i * HOUR / 2_000_000);
            post.append(",u").append(skewed(random, 5_000_000, 3)).append(',');
            for (int tags = 1 + skewed(random, 3, 2); tags > 0; tags--) {
              post.append(" #t").append(skewed(random, 2_000_000, 6));
            }
            row.accept(post + (i % 5 == 0 ? " @u" + skewed(random, 5_000_000, 6) : ""));
          }
          for (int i = 0; i < 3000; i++) {
            String text = "#ring%d #ring%d @bot%d".formatted(i % 5, i / 300 % 5, (i + 1) % 300);
            row.accept((START + 2 * HOUR + i * 500) + ",bot" + i % 300 + "," + text);
          }
        };
    Replayed run = replay("1g", "time,user,text", rows, "--alert-warm-up 1h --top 1");
    Table.row("2 million posts an hour | 1g | %.0f s | %s", run.seconds(), outcome(run, "ring"));
  }

  private void pair() throws Exception {
    Rows rows =
        row -> {
          SplittableRandom random = new SplittableRandom(3);
          for (long time = START; time < START + 31 * HOUR; time += 1000) {
            row.accept(time + ",cross,a" + random.nextInt(40) + ",b" + random.nextInt(40));
          }
          for (long i = 0; i < 12_000_000; i++) {
            row.accept((START + 30 * HOUR + i * HOUR / 12_000_000) + ",cross,flooder,victim");
          }
        };
    Replayed run = replay("1g", EDGE_HEADER, rows, "--weight count --top 1");
    Table.row(
        "12 million events on one pair | 1g | %.0f s | %s", run.seconds(), outcome(run, "victim"));
  }

  private static String outcome(Replayed run, String member) {
    Map<String, Long> all = new TreeMap<>();
    Map<String, Long> naming = new TreeMap<>();
    for (Result result : run.results()) {
      all.merge(result.type() + "s", 1L, Long::sum);
      if (result instanceof Finding found && found.group().sides().toString().contains(member)) {
        naming.merge(result.type() + "s", 1L, Long::sum);
      }
    }
    return all + ", of which these name the planted nodes: " + naming;
  }

  /** In this process and on RocksDB, from the first window's record to that of the 41st. */
  private void standing() throws Exception {
    Rows rows =
        row -> {
          SplittableRandom random = new SplittableRandom(4);
          for (int i = 0; i < 3_000_000; i++) {
            row.accept(
                START
                    + ",a,u"
                    + skewed(random, 600_000, 2)
                    + ",u"
                    + random.nextInt(600_000)
                    + ",add");
          }
          for (long time = START; time < START + 41 * HOUR; time += HOUR / 200) {
            row.accept(
                time + ",cross,u" + skewed(random, 600_000, 2) + ",b" + random.nextInt(50) + ",");
          }
        };
    String file = write(EDGE_HEADER + ",action", rows).toString();
    TreeMap<Long, Double> seconds = new TreeMap<>();
    long began = System.nanoTime();
    try (LocalJob job =
        Replay.start(
            List.of(file),
            Jobs.defaults(Jobs.HOURLY, Algorithm.AUTO),
            Map.of("state.backend.type", "rocksdb", "parallelism.default", "2"),
            record -> seconds.put(record.end(), Timed.since(began)))) {
      job.finish();
    }
    double first = seconds.get(START + HOUR);
    Table.row(
        "200 events beside 3 million standing edges | | %.2f s a window | loading them and the first window take %.0f s",
        (seconds.lastEntry().getValue() - first) / 40, first);
  }

  private Path write(String header, Rows rows) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve("rows.csv")))) {
      out.println(header);
      rows.write(out::println);
    }
    return folder.resolve("rows.csv");
  }

  private static List<String> arguments(String heap, String words) {
    String jar = Launched.TARGET.resolve("tripeel.jar").toString();
    List<String> arguments = new ArrayList<>(List.of("-Xmx" + heap, "-jar", jar));
    arguments.addAll(List.of(words.strip().split(" ")));
    return arguments;
  }

  private Replayed replay(String heap, String header, Rows rows, String flags) throws Exception {
    write(header, rows);
    List<String> command = new ArrayList<>(List.of(Timed.JAVA));
    command.addAll(arguments(heap, "replay rows.csv --out results.jsonl " + flags));
    double seconds = Timed.run(folder, 3600, command).seconds();
    return new Replayed(seconds, decoded(Files.readAllLines(folder.resolve("results.jsonl"))));
  }

  private static List<Result> decoded(List<String> records) {
    return records.stream().map(json -> ResultJson.decode(json.getBytes(UTF_8))).toList();
  }
}
