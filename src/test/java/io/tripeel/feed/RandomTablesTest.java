package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.edgelist.EdgeList;
import io.tripeel.feed.edgelist.EdgeListOptions;
import io.tripeel.feed.edgelist.NetworkPart;
import io.tripeel.feed.schema.Proposal;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a table holds, it is read or refused, and a proposal is never refused for its columns
 * again.
 */
class RandomTablesTest {
  private static final List<String> NAMES =
      List.of(
          "",
          "-1",
          "7",
          "a+b",
          "none",
          "x y",
          "it's",
          "time",
          "date",
          "hour",
          "year",
          "month",
          "from",
          "to",
          "user",
          "item",
          "text",
          "src_id",
          "dst_id",
          "start_lat",
          "end_lng",
          "start_station_id",
          "weight",
          "type",
          "k1",
          "k2");
  private static final List<String> VALUES =
      List.of(
          "",
          "NA",
          "%d",
          "0.%d",
          "40.7%d11",
          "-73.9%d11",
          "w%d",
          "see #t%d",
          "2024-03-1%d",
          "2024-03-05 08:0%d",
          "8:1%d",
          "150000000%d",
          "POINT (1 %d)");

  @Test
  void areReadOrRefusedWithAProposalThatHolds(@TempDir Path folder) throws IOException {
    Random random = new Random(24);
    int proposals = 0;
    for (int round = 0; round < 200; round++) {
      int width = 2 + random.nextInt(6);
      List<String> kinds = random.ints(width, 0, VALUES.size()).mapToObj(VALUES::get).toList();
      StringBuilder table =
          new StringBuilder(
              round % 4 == 0
                  ? ""
                  : random
                      .ints(width, 0, NAMES.size())
                      .mapToObj(NAMES::get)
                      .collect(Collectors.joining(",", "", "\n")));
      for (int row = random.nextInt(9); row > 0; row--) {
        table.append(
            kinds.stream()
                .map(kind -> kind.formatted(random.nextInt(6)))
                .collect(Collectors.joining(",", "", "\n")));
      }
      Path file = Files.writeString(folder.resolve("table"), table);
      assertThat(
              refusal(
                  () ->
                      EdgeList.forEach(
                          file, EdgeListOptions.of(NetworkPart.CROSS), (from, to, weight) -> {})))
          .as("%s", table)
          .matches("(?s)|" + Pattern.quote(file.toString()) + ".+");
      String[] refusal =
          refusal(() -> RecordingSink.file(file, FeedOptions.defaults()))
              .split(Pattern.quote(Proposal.COMMAND), 2);
      if (refusal.length == 2) {
        proposals++;
        assertThat(
                refusal(
                    () -> RecordingSink.file(file, RenamedColumnsTest.flags(refusal[1]).build())))
            .as("%s%s", table, refusal[1])
            .doesNotContain(Proposal.COMMAND, "is not among", "expected columns");
      }
    }
    assertThat(proposals).isGreaterThan(20);
  }

  private static String refusal(Runnable reading) {
    try {
      reading.run();
      return "";
    } catch (BadInputException refusal) {
      return refusal.getMessage();
    }
  }
}
