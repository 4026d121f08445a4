package io.tripeel.alert.history;

import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
import io.tripeel.result.format.ResultJson;
import org.jspecify.annotations.Nullable;

/**
 * A hot spot that is open, or that closed lately and may turn out to be a lasting change. It is
 * stored as the longs of its region's two sides; the integers {@code direction}, {@code measure}
 * and {@code strongUntil}; the reals {@code peak}, {@code observed} and {@code expected}; and the
 * bytes of its latest record, which are none once it has closed.
 */
@SuppressWarnings("EnumOrdinal") // The order of the constants is part of the encoding.
public final class HotSpot {
  public final Direction direction;
  public Region region;
  public Measure measure = Measure.EVENTS;

  /** Its latest record; null once it has closed. */
  public @Nullable Alert last;

  /** The end of the last window in which it stood out. */
  public long strongUntil;

  /** Its highest score. */
  public double peak;

  // Its events in the first days after it closed, and those that were expected.
  public double observed;
  public double expected;

  private HotSpot(Region region, Direction direction) {
    this.region = region;
    this.direction = direction;
  }

  public HotSpot(Alert first, Region region) {
    this(region, first.direction());
    last = first;
    strongUntil = first.window().end();
    peak = first.score();
  }

  public boolean isOpen() {
    return last != null;
  }

  void pack(StateEncoder out) {
    out.longs(region.a()).longs(region.b()).integer(direction.ordinal());
    out.integer(measure.ordinal()).integer(strongUntil).real(peak).real(observed).real(expected);
    out.bytes(last == null ? new byte[0] : ResultJson.encode(last));
  }

  static HotSpot unpack(StateDecoder in) {
    Region region = new Region(in.longs(), in.longs());
    HotSpot spot = new HotSpot(region, Direction.values()[(int) in.integer()]);
    spot.measure = Measure.values()[(int) in.integer()];
    spot.strongUntil = in.integer();
    spot.peak = in.real();
    spot.observed = in.real();
    spot.expected = in.real();
    byte[] record = in.bytes();
    spot.last = record.length == 0 ? null : (Alert) ResultJson.decode(record);
    return spot;
  }
}
