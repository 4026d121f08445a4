package io.tripeel.stream.state;

import io.tripeel.alert.history.History;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/** Keyed state: a scope's {@link History}, as the map {@code history}. */
public final class StoredHistory implements History {
  public static final String NAME = "history";

  private final MapState<String, byte[]> state;

  public StoredHistory(RuntimeContext context) {
    state =
        context.getMapState(
            new MapStateDescriptor<>(NAME, Types.STRING, TypeInformation.of(byte[].class)));
  }

  @Override
  public byte @Nullable [] get(String key) {
    try {
      return state.get(key);
    } catch (Exception e) {
      throw new IllegalStateException("cannot read the history of hot spots", e);
    }
  }

  @Override
  public void put(String key, byte[] value) {
    try {
      state.put(key, value);
    } catch (Exception e) {
      throw new IllegalStateException("cannot write the history of hot spots", e);
    }
  }

  @Override
  public void remove(String key) {
    try {
      state.remove(key);
    } catch (Exception e) {
      throw new IllegalStateException("cannot write the history of hot spots", e);
    }
  }

  public void clear() {
    state.clear();
  }
}
