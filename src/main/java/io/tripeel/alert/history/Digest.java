package io.tripeel.alert.history;

import io.tripeel.feed.FeedKind;
import java.util.ArrayList;
import java.util.List;

/** What {@code WindowDigest} wrote, read back. */
public final class Digest {
  public final FeedKind feed;

  /** NaN if the digest has all of the window's edges, from which a tighter bound follows. */
  private final double givenBound;

  public final CrossWeights traffic;
  public final DigestSide a;
  public final DigestSide b;

  /** Mined subgraphs, from which to start looking. */
  public final List<Members> mined = new ArrayList<>();

  public Digest(byte[] bytes) {
    StateDecoder in = new StateDecoder(bytes);
    feed = FeedKind.of((int) in.integer());
    givenBound = in.real();
    traffic = CrossWeights.unpack(in);
    a = new DigestSide(in, feed.feed().hasPlaces());
    b = new DigestSide(in, feed.feed().hasPlaces());
    for (long count = in.integer(); count > 0; count--) {
      mined.add(new Members(in.longs(), in.longs()));
    }
  }

  /** No group in the window is denser. */
  public double upperBound() {
    return Double.isNaN(givenBound) ? traffic.upperBound() : givenBound;
  }

  /**
   * Whether two groups are one hot spot. Flows are if they share or border on each other's places
   * at both ends. Links between accounts say less, so those must share members.
   */
  public boolean touches(Members one, Members other) {
    return one.overlap(other) > 0
        || (feed.feed().hasPlaces()
            && a.borders(
                CrossWeights.find(one.a, traffic.hashesA),
                CrossWeights.find(other.a, traffic.hashesA))
            && b.borders(
                CrossWeights.find(one.b, traffic.hashesB),
                CrossWeights.find(other.b, traffic.hashesB)));
  }
}
