package io.tripeel.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The CPU time of the threads of a job that runs in this process, by operator. */
final class OperatorTimes implements AutoCloseable {
  /** An operator, and a regular expression for the names of its threads. */
  private record Operator(String name, String threads) {}

  private static final List<Operator> OPERATORS =
      List.of(
          new Operator("`events` and `pack`", "Source.*"),
          new Operator("`store`", "store.*"),
          new Operator("`judge`", "judge.*"),
          new Operator("`mine`", "mine.*|tripeel-mining.*"),
          new Operator("`order`", "order.*"),
          new Operator("`publish`", "publish.*"));

  private final Map<Long, String> names = new ConcurrentHashMap<>();
  private final Map<Long, Long> nanos = new ConcurrentHashMap<>();
  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();

  /** Starts to sample, since a thread's time cannot be read once it has ended. */
  OperatorTimes() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Runnable sample =
        () -> {
          for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            if (thread != null) {
              names.put(thread.getThreadId(), thread.getThreadName());
              nanos.merge(
                  thread.getThreadId(), threads.getThreadCpuTime(thread.getThreadId()), Math::max);
            }
          }
        };
    sampler.scheduleWithFixedDelay(sample, 0, 200, TimeUnit.MILLISECONDS);
  }

  void print(long events) {
    for (Operator operator : OPERATORS) {
      long total =
          nanos.entrySet().stream()
              .filter(thread -> names.get(thread.getKey()).matches(operator.threads()))
              .mapToLong(Map.Entry::getValue)
              .sum();
      Table.row("CPU time of %s | %.2f µs an event | |", operator.name(), total / 1e3 / events);
    }
  }

  @Override
  public void close() {
    sampler.shutdownNow();
  }
}
