package io.tripeel.stream.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.io.time.Times;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;

/** Trips that are published at drop-off and timed at pick-up, run through the job's clocks. */
public final class PublishedTrips {
  private static final int PARTITIONS = 3;
  private static final String START_COLUMN = "(?i)start time|started_at|tpep_pickup_datetime";

  /** Where the start time is in the one layout without a header, that of DEBS 2015. */
  private static final int DEBS_START = 2;

  /** A trip's times. */
  public record TripTimes(long start, long end) {}

  /** The share of trips that were late, and the median time by which a window's close trailed. */
  public record Loss(double share, long medianWait) {}

  private PublishedTrips() {}

  /** Sends each trip to a random partition at its end: in real time, or years later and at once. */
  public static Loss publish(List<TripTimes> trips, EventTimeSettings settings, boolean live) {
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

  /** The trips of a CSV file whose end time follows its start time, in the order of their ends. */
  public static List<TripTimes> read(Path file) throws IOException {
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
