package io.tripeel.bench;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowAssembler;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;

/**
 * The time to find the links among accounts that each share two objects within one minute. Crowds
 * are set against as many accounts that share nothing. Arguments are numbers of accounts.
 */
public final class CoordinationBench {
  private static final int MINUTE = 60_000;
  private static final int RUNS = 3;
  private static final FeedOptions OPTIONS =
      FeedOptions.builder().links(new LinkRule(MINUTE, 2, 0)).build();

  private record Measured(double seconds, long links) {}

  private CoordinationBench() {}

  public static void main(String[] args) throws Exception {
    int[] sizes =
        args.length == 0
            ? new int[] {10_000, 100_000, 1_000_000}
            : Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    Table.head("accounts", "no shared object", "one viral object", "one ring", "the ring's links");
    for (int accounts : sizes) {
      Measured apart = measure(accounts, i -> "x" + i, i -> "y" + i);
      Measured viral = measure(accounts, i -> "x", i -> "y" + i);
      Measured ring = measure(accounts, i -> "x", i -> "y");
      Table.row(
          "%,d | %.2f s | %.1f× | %.1f× | %,d",
          accounts,
          apart.seconds(),
          viral.seconds() / apart.seconds(),
          ring.seconds() / apart.seconds(),
          ring.links());
    }
  }

  private static Measured measure(
      int accounts, IntFunction<String> first, IntFunction<String> second) throws Exception {
    WindowAssembler window = new WindowAssembler(OPTIONS);
    Random random = new Random(1);
    for (int i = 0; i < accounts; i++) {
      window.add(EdgeKind.ACTION, "u" + i, first.apply(i), random.nextInt(MINUTE));
      window.add(EdgeKind.ACTION, "u" + i, second.apply(i), random.nextInt(MINUTE));
    }
    double best = Double.POSITIVE_INFINITY;
    long links = 0;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      links = window.rules(FeedKind.RATINGS, Query.of()).countEdges(Long.MAX_VALUE);
      best = Math.min(best, Timed.since(start));
    }
    return new Measured(best, links);
  }
}
