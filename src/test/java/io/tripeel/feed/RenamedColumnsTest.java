package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.feed.schema.Proposal;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The published tables under headers that nobody has seen. Each must give the events that it gives
 * under its own header, either at once or with the flags that its refusal proposes.
 */
@Tag("slow")
class RenamedColumnsTest {
  private static final int ROWS = 1500;
  private static final Pattern FLAG =
      Pattern.compile("--(feed|column) (?:([\\w-]+)=)?((?:'[^']*'|\\\\'|[^\\s'])+)");

  private static final List<String> FILES =
      List.of(
          "trips/citibike-2016-06.csv",
          "trips/citibike-2021-03.csv",
          "trips/divvy-2021-01.zip",
          "trips/yellow-2009-01.csv",
          "trips/yellow-2016-03.csv",
          "trips/yellow-2017-zones-ampm.csv",
          "trips/yellow-2019-10-zones.csv",
          "ratings/movielens-ratings.csv",
          "posts/gop-debate-2015.csv");

  private enum Outcome {
    READ,
    PROPOSED,
    WRONG_PROPOSAL,
    NO_PROPOSAL,
    MISREAD
  }

  private static Map<String, BiFunction<String, Integer, String>> renamings() {
    Random random = new Random(24);
    Map<String, BiFunction<String, Integer, String>> ways = new LinkedHashMap<>();
    ways.put("numbered", (name, i) -> "c" + (i + 1));
    ways.put(
        "nonsense",
        (name, i) ->
            random.ints(6, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining()));
    ways.put("without vowels", (name, i) -> name.replaceAll("(?<=[a-zA-Z])[aeiou]", ""));
    ways.put("prefixed", (name, i) -> "raw_" + name);
    ways.put("suffixed", (name, i) -> name + "_v2");
    ways.put(
        "words reversed",
        (name, i) ->
            Stream.of(name.split("[_ ]|(?<=[a-z])(?=[A-Z])"))
                .reduce((a, b) -> b + "_" + a)
                .orElse(""));
    for (int round = 1; round <= 4; round++) {
      ways.put(
          "half renamed " + round, (name, i) -> random.nextBoolean() ? name : "field" + (i + 1));
    }
    return ways;
  }

  @Test
  void areReadRightOrGetARightProposalAndAreNeverMisread() throws IOException {
    Map<Outcome, List<String>> outcomes = new EnumMap<>(Outcome.class);
    Stream.of(Outcome.values()).forEach(outcome -> outcomes.put(outcome, new ArrayList<>()));
    var renamings = renamings();
    for (String file : FILES) {
      List<String> lines = firstLines(SharedData.path("data/" + file));
      String rows = "\n" + String.join("\n", lines.subList(1, lines.size()));
      List<String> names = List.of(lines.get(0).split(",", -1));
      // Trips between stations may also be read by the stations' names or positions.
      List<List<String>> right =
          new ArrayList<>(List.of(read(lines.get(0) + rows, FeedOptions.builder())));
      if (lines.get(0).matches("(?i).*station.*")) {
        right.add(
            read(
                lines.get(0) + rows,
                FeedOptions.builder().column(Role.FROM, "none").column(Role.TO, "none")));
        right.add(read(lines.get(0) + rows, FeedOptions.builder().resolution(10)));
      }
      renamings.forEach(
          (way, rename) -> {
            String header =
                IntStream.range(0, names.size())
                    .mapToObj(i -> rename.apply(names.get(i), i))
                    .collect(Collectors.joining(","));
            StringBuilder said = new StringBuilder(file + ", " + way + ": " + header);
            outcomes.get(outcome(header + rows, right, said)).add(said.toString());
          });
    }
    outcomes.forEach((outcome, cases) -> System.out.println(outcome + ": " + cases.size()));

    List<String> failed =
        Stream.concat(
                outcomes.get(Outcome.WRONG_PROPOSAL).stream(),
                outcomes.get(Outcome.NO_PROPOSAL).stream())
            .toList();
    failed.forEach(System.out::println);
    assertThat(outcomes.get(Outcome.MISREAD)).isEmpty();
    assertThat(failed).hasSizeLessThanOrEqualTo(FILES.size() * renamings.size() / 10);
  }

  private static List<String> firstLines(Path file) throws IOException {
    try (InputFiles parts = InputFiles.of(file, note -> {});
        BufferedReader text =
            new BufferedReader(new InputStreamReader(parts.next().content().open(), ISO_8859_1))) {
      return text.lines().limit(ROWS).toList();
    }
  }

  private static Outcome outcome(String table, List<List<String>> right, StringBuilder said) {
    try {
      return right.contains(read(table, FeedOptions.builder())) ? Outcome.READ : Outcome.MISREAD;
    } catch (BadInputException refusal) {
      String[] parts = refusal.getMessage().split(Pattern.quote(Proposal.COMMAND), 2);
      said.append("\n  ").append(parts[parts.length - 1]);
      if (parts.length < 2) {
        return Outcome.NO_PROPOSAL;
      }
      return right.contains(read(table, flags(parts[1])))
          ? Outcome.PROPOSED
          : Outcome.WRONG_PROPOSAL;
    }
  }

  /**
   * The cross edges with their feed and time. Only their own header says that zones 264 and 265 are
   * unknown.
   */
  private static List<String> read(String table, FeedOptions.Builder options) {
    return RecordingSink.bytes(table.getBytes(ISO_8859_1), options.build()).events.stream()
        .flatMap(
            event ->
                event.edges().stream()
                    .filter(edge -> edge.kind() == EdgeKind.CROSS)
                    .filter(edge -> !edge.from().matches("26[45]") && !edge.to().matches("26[45]"))
                    .map(
                        edge ->
                            event.feed()
                                + " "
                                + event.time()
                                + " "
                                + edge.from()
                                + " "
                                + edge.to()))
        .toList();
  }

  /** The options that a proposal stands for. */
  static FeedOptions.Builder flags(String proposal) {
    FeedOptions.Builder options = FeedOptions.builder();
    for (Matcher flag = FLAG.matcher(proposal); flag.find(); ) {
      if (flag.group(2) == null) {
        options.feed(FeedKind.named(flag.group(3)));
      } else {
        options.column(
            Role.of(flag.group(2)), flag.group(3).replaceAll("^'|'$", "").replace("'\\''", "'"));
      }
    }
    return options;
  }
}
