package io.tripeel.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.Rehearsal;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Query;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultJson;
import io.tripeel.result.format.ResultWriter;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Results for tests of what prints and shows them. */
public final class Samples {
  public static final Window HOUR =
      new Window(SyntheticFeed.MONDAY, SyntheticFeed.MONDAY + SyntheticFeed.HOUR);

  private static List<Result> city;

  private Samples() {}

  /** What the job gives for 32 hours of a small city, with one surge of two hours. */
  public static synchronized List<Result> city() {
    if (city == null) {
      Rehearsal run = new Rehearsal().mining(Query.of().withAlgorithm(Algorithm.GRD));
      city =
          List.copyOf(run.play(new SyntheticCity(1, SyntheticFeed.MONDAY, 32, 200, 1, 60)).results);
    }
    return city;
  }

  /** What the job gives for one window of these messages, written with single quotes. */
  public static List<Result> window(Query query, String... messages) {
    Rehearsal run = new Rehearsal().mining(query);
    List<byte[]> bytes =
        Stream.of(messages).map(m -> m.replace('\'', '"').getBytes(UTF_8)).toList();
    return run.close(HOUR, run.events(bytes)).results;
  }

  public static SubgraphResult subgraph(
      String scope, Window window, List<String> a, List<String> b) {
    Group group = new Group(side(a), side(b), List.of(new Link(0, 0, 3)), false);
    return new SubgraphResult(scope, window, "cdc", 1, "auto", 1.5, 3, 2, false, Map.of(), group);
  }

  private static GroupSide side(List<String> nodes) {
    return new GroupSide(nodes.size(), true, nodes, List.of(), List.of());
  }

  public static String print(Format format, List<? extends Result> results) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ResultWriter writer = new ResultWriter(format, out)) {
      results.forEach(result -> writer.write(ResultJson.encode(result)));
    }
    return out.toString(UTF_8);
  }
}
