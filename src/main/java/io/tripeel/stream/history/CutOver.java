package io.tripeel.stream.history;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.RepeatedHours.Twice;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.history.Backfill.Dump;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads the history once before the job does, to find where it ends and so where to cut over.
 *
 * <p>A dump lacks the slow records of its last minutes, and a topic the quick ones of its first. So
 * the cut lies in the middle of their overlap, where both are whole.
 */
public final class CutOver implements RecordSink {
  /** Fewer than half so many wrong dates do not move the history's end. */
  private static final int LATEST_KEPT = 1000;

  /** Random arrivals leave a pause of this many usual ones once in 3,000 events. */
  private static final int PAUSES_IN_A_GAP = 8;

  /** A window that the files cover but for this share of it is past too. */
  private static final int SLACK_PER_WINDOW = 12;

  private static final long HOUR = Duration.ofHours(1).toMillis();

  /** No time zone puts a right date further ahead. */
  private final long horizon = System.currentTimeMillis() + Duration.ofDays(1).toMillis();

  private final List<Dump> dumps = new ArrayList<>();
  private final List<Caveat> caveats = new ArrayList<>();
  private final LongArrayList floors = new LongArrayList();
  private final LongHeapPriorityQueue latest = new LongHeapPriorityQueue();
  private final Consumer<String> say;
  private long records;
  private long events;
  private long floor = Long.MAX_VALUE;
  private String firstFault = "";

  /**
   * Reads the files.
   *
   * @param say is told how they were read, and later where they meet the topics
   * @throws BadInputException if one cannot be read, or holds no event
   */
  public CutOver(List<String> files, FeedOptions feed, Consumer<String> say) {
    this.say = say;
    files.forEach(file -> read(file, feed));
    floors.add(floor);
    for (int block = floors.size() - 2; block >= 0; block--) {
      floors.set(block, Math.min(floors.getLong(block), floors.getLong(block + 1)));
    }
  }

  private void read(String file, FeedOptions feed) {
    Path path = Path.of(file).toAbsolutePath();
    if (file.equals("-")
        || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path))) {
      throw new BadInputException("--history " + file + " is read twice, so it cannot be a pipe");
    }
    long before = events;
    firstFault = "";
    try (EventFileReader reader = EventFileReader.open(file, feed)) {
      while (reader.next(this)) {
        if (++records % Backfill.BLOCK == 0) {
          floors.add(floor);
          floor = Long.MAX_VALUE;
        }
      }
      reader.report().forEach(say);
      dumps.add(new Dump(path.toString(), reader.size()));
    }
    if (events == before && !firstFault.isEmpty()) {
      throw new BadInputException("--history " + file + " has no usable record; " + firstFault);
    }
  }

  @Override
  public void used(Event event) {
    events++;
    long time = event.time();
    if (time != Event.NO_TIME && time <= horizon) {
      floor = Math.min(floor, time);
      latest.enqueue(time);
      if (latest.size() > LATEST_KEPT) {
        latest.dequeueLong();
      }
    }
  }

  @Override
  public void unsettled(Twice hour) {
    caveats.add(Caveat.of(hour));
  }

  @Override
  public void skipped(String reason) {}

  @Override
  public void rejected(Rejection why) {
    if (firstFault.isEmpty()) {
      firstFault = "line " + why.line() + ": " + why.detail();
    }
  }

  /**
   * Decides on the cut. It can be asked once.
   *
   * @param topicStart see {@link TopicStart}
   * @param window the windows' length
   */
  public Backfill meet(long topicStart, long window) {
    if (latest.isEmpty()) {
      throw new BadInputException("--history holds no event with a time in the past");
    }
    long[] last = new long[latest.size()];
    for (int i = 0; i < last.length; i++) {
      last[i] = latest.dequeueLong();
    }
    long end = outermost(last);
    long start = floors.getLong(0);
    // A topic that reaches back further than the files leaves their whole span as the overlap.
    long cut = topicStart < end ? end + 1 - (end - Math.max(start, topicStart)) / 2 : end + 1;
    for (long time : last) {
      // What looks like a stray may be a quiet night's event, which the topic does not have.
      cut = time < topicStart && topicStart != Backfill.UNKNOWN ? Math.max(cut, time + 1) : cut;
    }
    long usualPause = (last[last.length / 2] - last[0]) / Math.max(1, last.length / 2);
    say.accept(
        String.format(Locale.ROOT, "Learning from %,d events up to %s. ", events, time(end))
            + describe(topicStart, end, cut, Math.max(1000, PAUSES_IN_A_GAP * usualPause)));
    caveats.add(new Caveat(Caveat.Ground.PAST, Long.MIN_VALUE, end + window / SLACK_PER_WINDOW));
    return new Backfill(dumps, cut, end, topicStart, caveats, new ArrayList<>(floors), 0);
  }

  private static String describe(long topicStart, long end, long cut, long longestPause) {
    if (topicStart == Backfill.UNKNOWN) {
      return "The topic has no events yet; those up to that time will be skipped.";
    } else if (topicStart <= end) {
      return "The topic overlaps them from %s, and takes over at %s."
          .formatted(time(topicStart), time(cut));
    } else if (topicStart - end <= longestPause) {
      return "The topic goes on from there.";
    }
    return "Warning: there is a gap, since the topic is whole only from %s. Its windows raise no drops. To close it, start afresh with a later dump."
        .formatted(time(topicStart));
  }

  private static Instant time(long millis) {
    return Instant.ofEpochMilli(millis);
  }

  /**
   * Of times that are sorted from the inside of a feed to its edge, the last that is no stray. From
   * the median on, no step may be over an hour and also over twice the longest before the median.
   */
  static long outermost(long[] times) {
    int at = times.length / 2;
    long longest = HOUR;
    for (int i = 0; i < at; i++) {
      longest = Math.max(longest, 2 * Math.abs(times[i + 1] - times[i]));
    }
    while (at + 1 < times.length && Math.abs(times[at + 1] - times[at]) <= longest) {
      at++;
    }
    return times[at];
  }
}
