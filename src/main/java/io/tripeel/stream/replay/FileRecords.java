package io.tripeel.stream.replay;

import io.tripeel.feed.Event;
import io.tripeel.feed.RecordSink;
import io.tripeel.feed.Rejection;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.io.time.RepeatedHours.Twice;
import io.tripeel.stream.Caveat;
import io.tripeel.stream.ParsedRecord;
import java.util.function.Consumer;

/** Passes on what a file's reader finds, each event with its file and line. */
public final class FileRecords implements RecordSink {
  private final EventFileReader reader;
  private final Consumer<ParsedRecord> out;
  private boolean anyUsed;
  private boolean anyRejected;

  public FileRecords(EventFileReader reader, Consumer<ParsedRecord> out) {
    this.reader = reader;
    this.out = out;
  }

  /** Whether some record was rejected, and none used. */
  boolean unusable() {
    return anyRejected && !anyUsed;
  }

  @Override
  public void used(Event event) {
    used(event, "");
  }

  @Override
  public void used(Event event, String id) {
    anyUsed = true;
    out.accept(ParsedRecord.used(event, id, reader.source(), reader.line(), null));
  }

  @Override
  public void unsettled(Twice hour) {
    out.accept(ParsedRecord.of(Caveat.of(hour)));
  }

  @Override
  public void skipped(String reason) {
    out.accept(ParsedRecord.skipped(reason));
  }

  @Override
  public void rejected(Rejection rejection) {
    anyRejected = true;
    out.accept(ParsedRecord.rejected(rejection));
  }
}
