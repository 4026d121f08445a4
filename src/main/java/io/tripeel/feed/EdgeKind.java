package io.tripeel.feed;

/** The part of a window's network that an {@link Edge} belongs to. */
public enum EdgeKind {
  /** From a node of side A to a node of side B. */
  CROSS(0),
  SIDE_A(1),
  SIDE_B(2),
  PHYSICAL(3),
  CONCEPTUAL(4),
  /** An edge of side A that holds in every window until it is removed or expires. */
  ADD_A(5),
  REMOVE_A(6),
  ADD_B(7),
  REMOVE_B(8),
  /** No edge: {@code to} is the account number of the handle {@code from}, for follow files. */
  ALIAS_A(9),
  /** No edge: {@code to} is the name of the side B node {@code from}. */
  NAME_B(10),
  /** No edge: {@code to} is the encoded {@link Station} {@code from}, on either side. */
  STATION(11),
  /**
   * A standing edge of side A that is later withdrawn by its key alone, as on Bluesky. {@code from}
   * is that key, {@code account/record}, and {@code to} is the followed account.
   */
  FOLLOW(12),
  /** Withdraws the follow whose key is {@code from}; {@code to} is empty. */
  UNFOLLOW(13),
  /**
   * No edge: {@code from} acted on {@code to} at the time {@code weight}, in epoch milliseconds.
   */
  ACTION(14),
  /** No edge: the cross edge with these ends came from a repost with {@code weight} such edges. */
  REPOST_USE(15),
  /** No edge: the cross edge with these ends came from a post with {@code weight} such edges. */
  BUNDLED_USE(16),
  /** No edge, and no ends: the event stated its weight as 1, which looks like stating none. */
  STATED_WEIGHT(17),
  /** No edge, and no ends: standing edges beyond the window's own may join its nodes of side A. */
  MORE_A(18),
  MORE_B(19);

  private static final EdgeKind[] BY_CODE = new EdgeKind[values().length];

  static {
    for (EdgeKind kind : values()) {
      BY_CODE[kind.code] = kind;
    }
  }

  private final int code;

  EdgeKind(int code) {
    this.code = code;
  }

  /** The number, below 32, that stands for this kind in stored state. It never changes. */
  public int code() {
    return code;
  }

  public static EdgeKind of(int code) {
    if (code < 0 || code >= BY_CODE.length) {
      throw new IllegalArgumentException("no kind of edge has the code " + code);
    }
    return BY_CODE[code];
  }

  /** Whether this adds or removes a side edge that outlives windows. */
  public boolean standing() {
    return this == ADD_A || this == ADD_B || this == FOLLOW || removal();
  }

  public boolean removal() {
    return this == REMOVE_A || this == REMOVE_B || this == UNFOLLOW;
  }

  /** The side that a standing kind changes: {@link #SIDE_A} or {@link #SIDE_B}. */
  public EdgeKind side() {
    return switch (this) {
      case ADD_A, REMOVE_A, FOLLOW, UNFOLLOW -> SIDE_A;
      case ADD_B, REMOVE_B -> SIDE_B;
      default -> throw new IllegalStateException(this + " is not a standing kind");
    };
  }
}
