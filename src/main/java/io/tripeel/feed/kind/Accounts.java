package io.tripeel.feed.kind;

import io.tripeel.feed.Feed.GroupDefaults;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the feeds that have accounts on side A share. */
final class Accounts {
  /** One account is no group, and beyond fifty a group is an audience rather than a ring. */
  static final GroupDefaults GROUPS = new GroupDefaults(2, 50, true);

  /** How databases, R and pandas print no value. Other cases, such as Nan, are people's names. */
  private static final Set<String> NO_VALUE =
      Set.of("NULL", "null", "None", "NaN", "nan", "NA", "N/A", "#N/A", "<NA>", "\\N");

  private Accounts() {}

  static boolean present(BoundColumns columns) {
    return columns.has(Role.USER) || columns.has(Role.USER_ID);
  }

  /** The handle, or else the number; null if the record has a placeholder for both. */
  static @Nullable String id(RoleValues record) {
    String handle = record.get(Role.USER);
    String id =
        handle.isEmpty() || isPlaceholder(handle) ? record.either(Role.USER_ID, Role.USER) : handle;
    return isPlaceholder(id) ? null : NodeIds.required(NodeIds.whole(id), Role.USER);
  }

  static boolean isPlaceholder(String account) {
    return NO_VALUE.contains(account) || NodeIds.isDeleted(account);
  }
}
