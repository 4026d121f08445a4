package io.tripeel.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.tripeel.feed.Edge;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.feed.reader.MessageParser;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import io.tripeel.mine.Query;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.window.WindowAssembler;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/** What each step from bytes to a window's network costs for one synthetic trip, on one thread. */
public final class FeedBench {
  private static final int HOURS = 12;
  private static final int TRIPS_PER_HOUR = 15_000;
  private static final int ROUNDS = 8;
  private static final int CELLS_READ = 5;
  private static final FeedOptions OPTIONS = FeedOptions.defaults();

  private FeedBench() {}

  private static final class Events implements RecordSink {
    final List<Event> kept = new ArrayList<>();
    final boolean keep;
    long count;

    Events(boolean keep) {
      this.keep = keep;
    }

    @Override
    public void used(Event event) {
      count++;
      if (keep) {
        kept.add(event);
      }
    }

    @Override
    public void skipped(String reason) {
      count++;
    }

    @Override
    public void rejected(Rejection rejection) {
      throw new IllegalStateException(rejection.toString());
    }
  }

  public static void main(String[] args) throws Exception {
    SyntheticCity city =
        new SyntheticCity(
            1, SyntheticFeed.MONDAY + 8 * SyntheticFeed.HOUR, HOURS, TRIPS_PER_HOUR, 0, 1);
    Path file = Files.createTempFile("trips", ".csv");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        city.writeCsv(out);
      }
      List<byte[]> messages = new ArrayList<>();
      city.messages().forEach(message -> messages.add(message.json()));
      List<Event> events = read(file, true).kept;
      int trips = messages.size();
      double fastCsv = nanos(trips, () -> cutWithFastCsv(file));
      double parse = nanos(trips, () -> read(file, false).count);
      System.out.printf(Locale.ROOT, "%,d trips%n%n", trips);
      Table.head("step", "ns a trip", "baseline", "ns a trip", "ratio");
      row("cut CSV into cells", nanos(trips, () -> cut(file)), "FastCSV", fastCsv);
      row("CSV file to events", parse, "FastCSV", fastCsv);
      row(
          "JSON message to event",
          nanos(trips, () -> parse(messages)),
          "CSV file to events",
          parse);
      row(
          "events to hourly networks",
          nanos(trips, () -> assemble(events)),
          "CSV file to events",
          parse);
    } finally {
      Files.delete(file);
    }
  }

  private static void row(String step, double nanos, String baseline, double baseNanos) {
    Table.row("%s | %.0f | %s | %.0f | %.2f", step, nanos, baseline, baseNanos, nanos / baseNanos);
  }

  /** The best round. Each returns a count, so that its work cannot be left out. */
  private static double nanos(int trips, Callable<Long> round) throws Exception {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < ROUNDS; i++) {
      long start = System.nanoTime();
      if (round.call() == 0) {
        throw new IllegalStateException("nothing was read");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / (double) trips;
  }

  private static long cutWithFastCsv(Path file) throws Exception {
    long length = 0;
    try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(file)) {
      for (CsvRecord row : rows) {
        for (int i = 0; i < CELLS_READ; i++) {
          length += row.getField(i).length();
        }
      }
    }
    return length;
  }

  private static long cut(Path file) throws Exception {
    long length = 0;
    try (InputStream in = Files.newInputStream(file)) {
      DelimitedRows rows = new DelimitedRows(in, Separator.COMMA, new TextDecoder());
      while (rows.next()) {
        for (int i = 0; i < CELLS_READ; i++) {
          length += rows.cell(i).length();
        }
      }
    }
    return length;
  }

  private static Events read(Path file, boolean keep) {
    Events events = new Events(keep);
    try (EventFileReader dump = EventFileReader.open(file.toString(), OPTIONS)) {
      boolean more = true;
      while (more) {
        more = dump.next(events);
      }
    }
    return events;
  }

  private static long parse(List<byte[]> messages) {
    Events events = new Events(false);
    MessageParser parser = new MessageParser(OPTIONS);
    messages.forEach(message -> parser.parse(message, events));
    return events.count;
  }

  private static long assemble(List<Event> events) {
    long edges = 0;
    for (int next = 0; next < events.size(); ) {
      WindowAssembler window = new WindowAssembler(OPTIONS);
      long hour = events.get(next).time() / SyntheticFeed.HOUR;
      for (; next < events.size() && events.get(next).time() / SyntheticFeed.HOUR == hour; next++) {
        for (Edge edge : events.get(next).edges()) {
          window.add(edge.kind(), edge.from(), edge.to(), edge.weight());
        }
      }
      edges += window.finish(FeedKind.TRIPS, Query.of()).triple().cross().edgeCount();
    }
    return edges;
  }
}
