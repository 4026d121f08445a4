package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.IDLE;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.time.Times;
import io.tripeel.stream.Windows;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;

/**
 * How many real trips are late when they are published at drop-off and timed at pick-up, and how
 * long windows wait. It runs the job's own clocks on a simulated wall clock, so the figures do not
 * depend on the machine. The arguments are CSV files whose end time follows their start time.
 */
public final class LatenessBench {
  private static final int PARTITIONS = 3;
  private static final String START_COLUMN = "(?i)start time|started_at|tpep_pickup_datetime";

  /** Where the start time is in the one layout without a header, that of DEBS 2015. */
  private static final int DEBS_START = 2;

  /** A trip's times. */
  record TripTimes(long start, long end) {}

  /** The share of trips that were late, and the median time by which a window's close trailed. */
  record Loss(double share, long medianWait) {}

  private LatenessBench() {}

  public static void main(String[] files) throws IOException {
    System.out.println(
        "| trips | window | late at 1m | late at auto | wait at auto | played fast |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (String file : files) {
      List<TripTimes> trips = read(Path.of(file));
      for (int minutes : new int[] {60, 15}) {
        Windows windows = Windows.of(Duration.ofMinutes(minutes), Duration.ofMinutes(minutes));
        EventTimeSettings auto = EventTimeSettings.auto(windows, 0, IDLE);
        Loss live = publish(trips, auto, true);
        System.out.printf(
            Locale.ROOT,
            "| %s (%,d) | %dm | %.1f%% | %.2f%% | %d min | %.2f%% |%n",
            Path.of(file).getFileName(),
            trips.size(),
            minutes,
            100 * publish(trips, new EventTimeSettings(windows, MINUTE, IDLE), true).share(),
            100 * live.share(),
            live.medianWait() / MINUTE,
            100 * publish(trips, auto, false).share());
      }
    }
  }

  /** Sends each trip to a random partition at its end: in real time, or years later and at once. */
  static Loss publish(List<TripTimes> trips, EventTimeSettings settings, boolean live) {
    SimulatedFeed feed =
        new SimulatedFeed(settings, PARTITIONS, live ? trips.get(0).end() : SimulatedFeed.TODAY);
    Random random = new Random(1);
    long[] waits = new long[trips.size()];
    int closes = 0;
    for (TripTimes trip : trips) {
      long closed = feed.closed();
      if (live) {
        feed.waitUntil(trip.end());
      }
      feed.send(random.nextInt(PARTITIONS), trip.start());
      if (feed.closed() > closed) {
        waits[closes++] = trip.end() - feed.closed();
      }
    }
    Arrays.sort(waits, 0, closes);
    return new Loss((double) feed.late / trips.size(), waits[closes / 2]);
  }

  /** The file's trips, in the order of their ends. */
  static List<TripTimes> read(Path file) throws IOException {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(open(file), UTF_8))) {
      String[] header = lines.readLine().split(",", -1);
      int start =
          IntStream.range(0, header.length)
              .filter(column -> header[column].matches(START_COLUMN))
              .findFirst()
              .orElse(DEBS_START);
      Times times = new Times(ZoneOffset.UTC, null);
      return lines
          .lines()
          .map(line -> line.split(",", -1))
          .filter(fields -> fields.length > start + 2)
          .map(fields -> new TripTimes(times.parse(fields[start]), times.parse(fields[start + 1])))
          .filter(trip -> trip.end() >= trip.start())
          .sorted(Comparator.comparingLong(TripTimes::end))
          .toList();
    }
  }

  private static InputStream open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    if (file.toString().endsWith(".zip")) {
      ZipInputStream archive = new ZipInputStream(in);
      archive.getNextEntry();
      return archive;
    }
    return file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in;
  }
}
