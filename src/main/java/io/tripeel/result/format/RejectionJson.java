package io.tripeel.result.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.Rejection;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.DisplayText;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The {@code rejected} record: an input record that no window used. */
public final class RejectionJson {
  /** Enough to recognise a record by, and little beside a Kafka message's limit. */
  private static final int LONGEST_TEXT = 16_384;

  private static final int LONGEST_DETAIL = 1_024;

  /** A record as it was read back. */
  public record Decoded(Rejection rejection, boolean late) {}

  private RejectionJson() {}

  /**
   * Reads a record.
   *
   * @throws BadInputException if it is no rejected record
   */
  public static Decoded decode(byte[] bytes) {
    JsonNode json = ResultDecoder.tree(bytes);
    if (!json.path("type").asText().equals("rejected")) {
      throw new BadInputException("not a rejected record");
    }
    return new Decoded(
        new Rejection(
            json.path("reason").asText(),
            json.path("detail").asText(),
            json.path("source").asText(),
            json.path("line").asLong(),
            json.path("text").asText()),
        json.path("outcome").asText().equals("late"));
  }

  /**
   * One line of UTF-8 JSON, without a line end. Long text is cut, and the record says so.
   *
   * @param late whether the record was sound but came after its windows had closed
   * @param maxBytes must leave room for the reason and the source
   */
  public static byte[] encode(Rejection rejection, boolean late, int maxBytes) {
    int length = LONGEST_TEXT;
    byte[] bytes = cutTo(length, rejection, late);
    while (bytes.length > maxBytes && length > 0) {
      length /= 2;
      bytes = cutTo(length, rejection, late);
    }
    return bytes;
  }

  private static byte[] cutTo(int length, Rejection rejection, boolean late) {
    String detail = DisplayText.shorten(rejection.detail(), Math.min(length, LONGEST_DETAIL));
    String text = DisplayText.shorten(rejection.text(), length);
    try {
      ResultEncoder out = new ResultEncoder();
      out.begin("rejected");
      out.json.writeStringField("outcome", late ? "late" : "rejected");
      out.json.writeStringField("reason", rejection.reason());
      out.json.writeStringField("detail", detail);
      out.json.writeStringField("source", rejection.source());
      out.json.writeNumberField("line", rejection.line());
      out.json.writeStringField("text", text);
      if (!text.equals(rejection.text()) || !detail.equals(rejection.detail())) {
        out.json.writeBooleanField("truncated", true);
      }
      return out.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
