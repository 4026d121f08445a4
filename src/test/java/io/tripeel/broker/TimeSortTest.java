package io.tripeel.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeSortTest {
  private record Sent(long time, String text) {}

  @ParameterizedTest
  @CsvSource({"0, 1000", "1, 1000", "3000, 1000000", "3000, 5000"})
  void sortsStablyInOneRunOrMany(int messages, long runBytes) throws IOException {
    Random random = new Random(1);
    List<Sent> expected = new ArrayList<>();
    List<Sent> actual = new ArrayList<>();
    try (TimeSort sort = new TimeSort(runBytes)) {
      for (int i = 0; i < messages; i++) {
        Sent sent = new Sent(random.nextInt(200) - 100, "message " + i);
        expected.add(sent);
        sort.add(sent.time(), sent.text().getBytes(UTF_8));
      }
      for (TimeSort.DatedMessage next = sort.take(); next != null; next = sort.take()) {
        actual.add(new Sent(next.time(), new String(next.message(), UTF_8)));
      }
    }
    expected.sort(Comparator.comparingLong(Sent::time));
    assertThat(actual).isEqualTo(expected);
  }
}
