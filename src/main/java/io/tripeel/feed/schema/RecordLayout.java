package io.tripeel.feed.schema;

import io.tripeel.feed.FeedKind;
import java.util.List;
import java.util.Map;

/**
 * Where a record's values came from, so that the user can be told.
 *
 * @param format the service whose format it has, or nothing if it was read by columns
 * @param columns each role's column, by name or else by number
 * @param unused the columns that are not read
 * @param alternatives the other feeds that the columns would suit
 */
public record RecordLayout(
    String format, Map<Role, String> columns, List<String> unused, List<FeedKind> alternatives) {
  /** The layout of a format that fixes every role. */
  public static RecordLayout of(String format) {
    return new RecordLayout(format, Map.of(), List.of(), List.of());
  }
}
