package io.tripeel.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects on which two or more of a group's accounts acted within {@code --link-within} of each
 * other. They need not be among its nodes of side B, and the actions may precede its window.
 *
 * @param size how many there are, which may be more than are listed
 * @param objects those with the most accounts first, and then the earliest
 */
public record LinkedBy(int size, List<SharedObject> objects) {

  /**
   * One object, with the actions on it that were close to another member's.
   *
   * @param accounts how many members took such an action
   * @param first the time of the first of them, in epoch ms
   * @param last the time of the last
   */
  public record SharedObject(
      String id, @Nullable String name, int accounts, long first, long last) {
    /** Its name, or else its id, shortened. */
    public String describe() {
      return GroupSide.brief(name == null ? id : name);
    }
  }
}
