package io.tripeel.alert.history;

import org.jspecify.annotations.Nullable;

/** One scope's memory. Its keys come from a fixed set, and each value begins with its version. */
public interface History {
  byte @Nullable [] get(String key);

  void put(String key, byte[] value);
}
