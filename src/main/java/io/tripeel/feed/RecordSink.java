package io.tripeel.feed;

/** Hears what became of each input record, in exactly one call. Reasons come from a small set. */
public interface RecordSink {
  void used(Event event);

  /** The record is sound, but a stated rule leaves it out. */
  void skipped(String reason);

  /** The record cannot be read. */
  void rejected(Rejection rejection);
}
