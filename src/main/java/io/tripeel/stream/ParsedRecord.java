package io.tripeel.stream;

import io.tripeel.feed.Event;
import io.tripeel.feed.Rejection;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * What a source made of one input record: an event, a reason to skip it, or a rejection. An event
 * keeps its origin, in case it turns out to be late. A caveat travels the same way, and stands for
 * no record.
 *
 * @param id its value for {@code --dedupe}, or empty
 * @param count how many input records it stands for in the counts
 */
@SuppressWarnings("ArrayRecordComponent")
public record ParsedRecord(
    @Nullable Event event,
    String id,
    @Nullable String skipped,
    @Nullable Rejection rejection,
    @Nullable Caveat caveat,
    String source,
    long line,
    byte @Nullable [] message,
    long count) {

  public static final TypeInformation<ParsedRecord> TYPE = RecordTypes.of(ParsedRecord.class);

  public static ParsedRecord used(
      Event event, String id, String source, long line, byte @Nullable [] message) {
    return new ParsedRecord(event, id, null, null, null, source, line, message, 1);
  }

  public static ParsedRecord used(Event event) {
    return used(event, "", "", 0, null);
  }

  public static ParsedRecord skipped(String reason) {
    return skipped(reason, 1);
  }

  public static ParsedRecord skipped(String reason, long count) {
    return new ParsedRecord(null, "", reason, null, null, "", 0, null, count);
  }

  public static ParsedRecord rejected(Rejection rejection) {
    return new ParsedRecord(null, "", null, rejection, null, "", 0, null, 1);
  }

  public static ParsedRecord of(Caveat caveat) {
    return new ParsedRecord(null, "", null, null, caveat, "", 0, null, 0);
  }
}
