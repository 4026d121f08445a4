package io.tripeel.feed;

import io.tripeel.io.MalformedRecordException;

/**
 * A record that cannot be read.
 *
 * @param reason one of a few fixed phrases, fit for counting
 * @param detail what is wrong with this record, and the fix where there is one
 * @param source the file, or empty for a message
 * @param line where the record starts (in Parquet, its row), from 1; 0 for a message
 * @param text the record, cut short if it is very long
 */
public record Rejection(String reason, String detail, String source, long line, String text) {
  public static Rejection of(
      MalformedRecordException fault, String source, long line, String text) {
    return new Rejection(fault.reason(), fault.detail(), source, line, text);
  }

  /** This rejection of a message, once its topic, partition and offset are known. */
  public Rejection at(String origin, long offset) {
    return new Rejection(reason, detail, origin, offset, text);
  }

  /** One line for a terminal. */
  public String describe() {
    return source + ":" + line + ": " + reason + ": " + detail;
  }
}
