package io.tripeel.result;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step in the life of a hot spot: nodes with far more events between them than their history
 * explains, or far fewer.
 *
 * @param asOf the event time up to which the window was seen; null once the window has closed
 * @param hotSpot the same from {@code opened} to {@code closed}
 * @param observed its events in this window, or the records' own weight where that stands out
 * @param expected what its history predicts for this window
 * @param score how surprising the difference is
 * @param upperBound no group in this window has a higher undiscounted density
 * @param history the same members in the windows that this one was compared with, oldest first
 * @param direction whether it is a surge or a drop
 * @param muted the reason of the mute that covers it; null if none does
 */
public record Alert(
    String scope,
    Window window,
    @Nullable Long asOf,
    String hotSpot,
    Kind kind,
    Status status,
    String summary,
    double observed,
    double expected,
    double score,
    double density,
    double upperBound,
    List<Past> history,
    Group group,
    Direction direction,
    @Nullable String muted)
    implements Finding {

  /** Flink passes null for the direction of an alert that a savepoint of release 1.1 holds. */
  public Alert {
    direction = Objects.requireNonNullElse(direction, Direction.UP);
  }

  /** A surge that is not muted. */
  public Alert(
      String scope,
      Window window,
      @Nullable Long asOf,
      String hotSpot,
      Kind kind,
      Status status,
      String summary,
      double observed,
      double expected,
      double score,
      double density,
      double upperBound,
      List<Past> history,
      Group group) {
    this(
        scope,
        window,
        asOf,
        hotSpot,
        kind,
        status,
        summary,
        observed,
        expected,
        score,
        density,
        upperBound,
        history,
        group,
        Direction.UP,
        null);
  }

  /** Whether there is more than expected, or less. */
  public enum Direction {
    UP,
    DOWN;

    /** The direction as records spell it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The shape of what stands out. */
  public enum Kind {
    /** Several nodes of side A with several of side B. */
    GROUP,
    /** One node of side A with one of side B. */
    PAIR,
    /** One node of side A with all its partners. */
    FAN_OUT,
    /** One node of side B with all its partners. */
    FAN_IN,
    /** The scope as a whole. */
    SCOPE;

    /** The kind as records spell it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The members' events, or weight, in the window that began at {@code start}. */
  public record Past(long start, double weight) {}

  /** Where a hot spot is in its life. */
  public enum Status {
    OPENED(""),
    UPDATED("Still on: "),
    CLOSED("Over: ");

    private final String lead;

    Status(String lead) {
      this.lead = lead;
    }

    /** The words that a summary starts with. */
    public String lead() {
      return lead;
    }

    /** The status as records spell it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public String type() {
    return "alert";
  }

  @Override
  public String id() {
    return hotSpot + "/" + window.key() + (asOf == null ? "" : "@" + asOf);
  }

  /** The summary without the words that tell the status, for lists that show that themselves. */
  public String headline() {
    return summary.replaceFirst("^" + Status.UPDATED.lead(), "");
  }

  /** Its kind, and whether it is a drop or muted, such as {@code fan-out drop}. */
  public String describeKind() {
    return kind.label()
        + (direction == Direction.DOWN ? " drop" : "")
        + (muted == null ? "" : ", muted: " + muted);
  }

  /** One hot spot's alerts share a partition, so they are read in order. */
  @Override
  public String key() {
    return hotSpot;
  }

  @Override
  public Alert with(Group cut) {
    return copy(cut, muted);
  }

  /** The same alert under a mute with this reason, or under none. */
  public Alert withMute(@Nullable String reason) {
    return copy(group, reason);
  }

  private Alert copy(Group members, @Nullable String reason) {
    return new Alert(
        scope,
        window,
        asOf,
        hotSpot,
        kind,
        status,
        summary,
        observed,
        expected,
        score,
        density,
        upperBound,
        history,
        members,
        direction,
        reason);
  }
}
