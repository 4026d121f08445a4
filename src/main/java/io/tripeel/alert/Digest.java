package io.tripeel.alert;

import io.tripeel.feed.FeedKind;
import java.util.ArrayList;
import java.util.List;

/** What {@link WindowDigest} wrote, read back. */
final class Digest {
  final FeedKind feed;

  /** NaN if the digest has all of the window's edges, from which a tighter bound follows. */
  private final double givenBound;

  final Traffic traffic;
  final Roster a;
  final Roster b;

  /** Mined subgraphs, from which to start looking. */
  final List<Members> mined = new ArrayList<>();

  Digest(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    feed = FeedKind.of((int) in.integer());
    givenBound = in.real();
    traffic = Traffic.unpack(in);
    a = new Roster(in, feed == FeedKind.TRIPS);
    b = new Roster(in, feed == FeedKind.TRIPS);
    for (long count = in.integer(); count > 0; count--) {
      mined.add(new Members(in.longs(), in.longs()));
    }
  }

  /** No group in the window is denser. */
  double upperBound() {
    return Double.isNaN(givenBound) ? traffic.upperBound() : givenBound;
  }

  /**
   * Whether two groups are one hot spot. Flows are if they share or border on each other's places
   * at both ends. Links between accounts say less, so those must share members.
   */
  boolean touches(Members one, Members other) {
    return one.overlap(other) > 0
        || (feed == FeedKind.TRIPS
            && a.borders(
                Traffic.find(one.a, traffic.hashesA), Traffic.find(other.a, traffic.hashesA))
            && b.borders(
                Traffic.find(one.b, traffic.hashesB), Traffic.find(other.b, traffic.hashesB)));
  }
}
