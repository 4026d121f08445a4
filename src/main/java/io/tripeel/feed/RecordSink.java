package io.tripeel.feed;

import io.tripeel.io.time.RepeatedHours.Twice;

/** Hears what became of each input record, in exactly one call. Reasons come from a small set. */
public interface RecordSink {
  void used(Event event);

  /** The same with the record's value for {@code --dedupe}, which may be empty. */
  default void used(Event event, String id) {
    used(event);
  }

  /** Comes before a record, once for each hour whose times may lie in either of its passes. */
  default void unsettled(Twice hour) {}

  /** The record is sound, but a stated rule leaves it out. */
  void skipped(String reason);

  /** The record cannot be read. */
  void rejected(Rejection rejection);
}
