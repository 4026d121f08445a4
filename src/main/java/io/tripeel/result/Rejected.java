package io.tripeel.result;

import io.tripeel.result.format.ResultEncoder;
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
  private static final int LONGEST_TEXT = 16_384;
  private static final int LONGEST_DETAIL = 1_024;

  /** One line of UTF-8 JSON, without a line end. Long text is cut, and the record says so. */
  public byte[] encode() {
    return encode(Integer.MAX_VALUE);
  }

  /** The same within {@code maxBytes}, which must leave room for the reason and the source. */
  public byte[] encode(int maxBytes) {
    int length = LONGEST_TEXT;
    byte[] bytes = cutTo(length);
    while (bytes.length > maxBytes && length > 0) {
      length /= 2;
      bytes = cutTo(length);
    }
    return bytes;
  }

  private byte[] cutTo(int length) {
    String keptDetail = DisplayText.shorten(detail, Math.min(length, LONGEST_DETAIL));
    String keptText = DisplayText.shorten(text, length);
    try {
      ResultEncoder out = new ResultEncoder();
      out.begin("rejected");
      out.json.writeStringField("outcome", late ? "late" : "rejected");
      out.json.writeStringField("reason", reason);
      out.json.writeStringField("detail", keptDetail);
      out.json.writeStringField("source", source);
      out.json.writeNumberField("line", line);
      out.json.writeStringField("text", keptText);
      if (!keptText.equals(text) || !keptDetail.equals(detail)) {
        out.json.writeBooleanField("truncated", true);
      }
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
