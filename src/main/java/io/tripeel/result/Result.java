package io.tripeel.result;

import org.jspecify.annotations.Nullable;

/** One line of output, or one Kafka message. */
public sealed interface Result permits WindowResult, Finding {
  /** {@code window}, {@code subgraph} or {@code alert}. */
  String type();

  /** Names this record alone, and is the same whenever the same events are mined again. */
  String id();

  /** The Kafka key. */
  default String key() {
    return id();
  }

  /** Null in the results of {@code tripeel mine}. */
  @Nullable String scope();

  /** Null in the results of {@code tripeel mine}. */
  @Nullable Window window();
}
