package io.tripeel.stream.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkTest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class OldChunkTest {
  private static byte[] summed(String hex, boolean standing) {
    byte[] chunk = HexFormat.of().parseHex(hex.replace(" ", ""));
    return OldChunk.summed(chunk, standing, time -> time == Event.NO_TIME ? 100 : time + 1);
  }

  @Test
  void theEventsOfVersion1GoToTheEndOfTheirPane() {
    byte[] sums =
        summed("0102 00000001 00000001 00000002 20 000175 0002c3a9 4012000000000000", false);

    assertThat(ChunkTest.sumsOf(sums)).containsExactly("100 CROSS u é 1 4.5");
    assertThat(new ChunkReader(sums).feed).isEqualTo(FeedKind.RATINGS);
    assertThat(new ChunkReader(sums).events()).isEqualTo(1);
  }

  @Test
  void aStandingEdgeOfVersion1KeepsItsTime() {
    byte[] sums = summed("0103 00000000 00000001 00000002 45 000175 000176 0000000000000007", true);

    assertThat(ChunkTest.sumsOf(sums)).containsExactly("8 ADD_A u v 1 1.0");
    assertThat(new ChunkReader(sums).standing).isTrue();
  }

  @Test
  void theEventsOfVersion2KeepTheirStepsAndOrigins() {
    byte[] sums =
        summed(
            "0202 00000002 00000001 00000001 00000002 0000000000000006 0000000000000007"
                + "81 0e 04 000166 20 000175 01 4012000000000000"
                + "80 01 02 01 02 02",
            false);
    List<String> origins = new ArrayList<>();
    for (ChunkReader.Step step : new ChunkReader(sums).steps) {
      step.forEachOrigin((source, line, count) -> origins.add(source + line));
    }

    assertThat(ChunkTest.sumsOf(sums)).containsExactly("7 SIDE_A u u 1 1.0", "8 CROSS u f 1 4.5");
    assertThat(origins).containsExactly("f3", "f2");
  }
}
