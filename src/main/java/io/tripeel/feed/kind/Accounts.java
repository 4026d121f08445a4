package io.tripeel.feed.kind;

import io.tripeel.feed.Feed.GroupDefaults;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;

/** What the feeds that have accounts on side A share. */
final class Accounts {
  /** One account is no group, and beyond fifty a group is an audience rather than a ring. */
  static final GroupDefaults GROUPS = new GroupDefaults(2, 50, true);

  private Accounts() {}

  static boolean present(BoundColumns columns) {
    return columns.has(Role.USER) || columns.has(Role.USER_ID);
  }

  /** The handle, or else the number. */
  static String id(RoleValues record) {
    return NodeIds.required(NodeIds.whole(record.either(Role.USER, Role.USER_ID)), Role.USER);
  }
}
