package io.tripeel.alert.legacy;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.HotSpot;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.alert.history.StateDecoder;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.GroupSide;
import io.tripeel.result.format.ResultJson;

/** Reads the state of a scope that version 2 stored. Its windows are read as they are. */
public final class VersionTwo {
  /** One for each of two measures and five kinds. They are learned anew from the windows. */
  private static final int NOISE_LEVELS = 10;

  private VersionTwo() {}

  /** Reads the rest of a scope's state. */
  public static void migrate(StateDecoder in, ScopeState state, History history) {
    state.starts.addElements(0, in.longs());
    for (int level = 0; level < NOISE_LEVELS; level++) {
      in.skip(Float.BYTES);
    }
    for (long count = in.integer(); count > 0; count--) {
      state.hotSpots.add(hotSpot(in.bytes()));
    }
    history.remove("latest");
  }

  /** Versions 1 and 2 kept a hot spot as its latest record, and had no other list of members. */
  static HotSpot hotSpot(byte[] record) {
    Alert alert = (Alert) ResultJson.decode(record);
    Kind kind = alert.kind();
    Region region =
        new Region(
            kind == Kind.SCOPE || kind == Kind.FAN_IN ? Region.ANY : hashes(alert.group().a()),
            kind == Kind.SCOPE || kind == Kind.FAN_OUT
                ? Region.ANY
                : hashes(alert.group().sides().get(1)));
    return new HotSpot(alert, region);
  }

  private static long[] hashes(GroupSide side) {
    return side.nodes().stream().mapToLong(CrossWeights::hash).sorted().toArray();
  }
}
