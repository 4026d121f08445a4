package io.tripeel.synthetic;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** A seeded feed, made an hour at a time so that its length costs no memory. */
public interface SyntheticFeed {
  /** An hour in milliseconds. */
  long HOUR = 3_600_000;

  /** Midnight before Monday 3 March 2025, UTC. */
  long MONDAY = 1_740_960_000_000L;

  int hours();

  /** The events of one hour, in time order. */
  List<? extends Row> hour(int hour);

  String csvHeader();

  /** What there is to find. */
  List<? extends Planted> planted();

  /** One event. */
  interface Row {
    long time();

    byte[] json();

    byte[] csv();
  }

  /** A group that was put into a feed. */
  interface Planted {
    /** The group as one line of JSON. */
    String json();
  }

  /** Every event in time order. */
  default Iterable<TimedMessage> messages() {
    return () ->
        new Iterator<>() {
          private int nextHour;
          private Iterator<? extends Row> rows = List.<Row>of().iterator();

          @Override
          public boolean hasNext() {
            while (!rows.hasNext() && nextHour < hours()) {
              rows = hour(nextHour++).iterator();
            }
            return rows.hasNext();
          }

          @Override
          public TimedMessage next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            Row row = rows.next();
            return new TimedMessage(row.time(), row.json());
          }
        };
  }

  /** Writes JSON lines. The stream should be buffered. */
  default void writeJson(OutputStream out) throws IOException {
    for (TimedMessage message : messages()) {
      out.write(message.json());
      out.write('\n');
    }
  }

  /** Writes a header and rows. The stream should be buffered. */
  default void writeCsv(OutputStream out) throws IOException {
    out.write(new LineBuilder().add(csvHeader()).add("\n").bytes());
    for (int hour = 0; hour < hours(); hour++) {
      for (Row row : hour(hour)) {
        out.write(row.csv());
        out.write('\n');
      }
    }
  }
}
