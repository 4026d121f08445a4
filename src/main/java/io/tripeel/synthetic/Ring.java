package io.tripeel.synthetic;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Linked accounts that all push the same hashtags or items in the hour from {@code start}. */
public record Ring(long start, List<String> accounts, List<String> targets)
    implements SyntheticFeed.Planted {

  @Override
  public String json() {
    return "{\"kind\":\"ring\",\"start\":\"%s\",\"hours\":1,\"a\":[\"%s\"],\"b\":[\"%s\"]}"
        .formatted(
            Instant.ofEpochMilli(start),
            String.join("\",\"", accounts),
            String.join("\",\"", targets));
  }

  static List<String> names(String prefix, int first, int count) {
    return IntStream.range(first, first + count).mapToObj(i -> prefix + i).toList();
  }
}
