package io.tripeel.report;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * An input record that no window used.
 *
 * @param late whether it was sound but came after its windows had closed
 * @param source a file, or a topic and partition
 * @param line a file's line or a partition's offset
 */
public record Rejected(
    boolean late, String reason, String detail, String source, long line, String text) {
  /** Escaped, this many characters still fit a broker's default message size many times over. */
  private static final int LONGEST_TEXT = 16_384;

  private static final int LONGEST_DETAIL = 1_024;

  /** One line of UTF-8 JSON, without a line end. Long text is cut, and the record says so. */
  public byte[] encode() {
    try {
      ResultEncoder out = new ResultEncoder();
      out.begin("rejected");
      out.json.writeStringField("outcome", late ? "late" : "rejected");
      out.json.writeStringField("reason", reason);
      out.json.writeStringField("detail", Words.shorten(detail, LONGEST_DETAIL));
      out.json.writeStringField("source", source);
      out.json.writeNumberField("line", line);
      String kept = Words.shorten(text, LONGEST_TEXT);
      out.json.writeStringField("text", kept);
      if (!kept.equals(text)) {
        out.json.writeBooleanField("truncated", true);
      }
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
