package io.tripeel.alert.history;

import org.jspecify.annotations.Nullable;

/** One scope's memory: values by key, each of which begins with the version of its encoding. */
public interface History {
  byte @Nullable [] get(String key);

  void put(String key, byte[] value);

  void remove(String key);
}
