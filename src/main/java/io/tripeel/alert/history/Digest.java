package io.tripeel.alert.history;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;

/**
 * What alerts need of one window. It is stored as the integer code of its feed, its {@link
 * CrossWeights} and its two {@link DigestSide}s.
 */
public record Digest(FeedKind feedKind, CrossWeights cross, DigestSide a, DigestSide b) {
  /** Two regions with this share of the smaller's nodes in common are one happening. */
  private static final double SAME_OVERLAP = 0.25;

  public byte[] pack() {
    StateEncoder out = new StateEncoder(64 * (a.size() + b.size()) + 4 * cross.targets.length);
    cross.pack(out.integer(feedKind.code()));
    a.pack(out);
    b.pack(out);
    return out.finish();
  }

  public static Digest unpack(byte[] bytes) {
    StateDecoder in = new StateDecoder(bytes);
    if (in.version == 1) {
      return VersionOne.digest(in);
    }
    FeedKind feed = FeedKind.of((int) in.integer());
    return new Digest(feed, new CrossWeights(in), DigestSide.unpack(in), DigestSide.unpack(in));
  }

  /** What the next window's early looks need: the feed and, if they are few enough, its places. */
  public Digest outline() {
    return feed().hasPlaces() && cross.targets.length <= PastWindows.PAIRS_KEPT
        ? this
        : new Digest(feedKind, CrossWeights.EMPTY, DigestSide.EMPTY, DigestSide.EMPTY);
  }

  public Feed feed() {
    return feedKind.feed();
  }

  /**
   * Whether two regions are one happening: they have members in common or, if those are places,
   * next to each other. Where an id is the same node on both sides, there and back count as one.
   */
  public boolean touches(Region one, Region other) {
    return meet(one.a(), other.a())
        || meet(one.b(), other.b())
        || (feed().sharesIds() && (meet(one.a(), other.b()) || meet(one.b(), other.a())));
  }

  private boolean meet(long[] one, long[] other) {
    double overlap = Region.overlap(one, other);
    return feed().hasPlaces()
        ? overlap > 0
            || borders(a, cross.hashesA, one, other)
            || borders(b, cross.hashesB, one, other)
        : overlap >= SAME_OVERLAP;
  }

  private static boolean borders(DigestSide side, long[] hashes, long[] one, long[] other) {
    return side.borders(CrossWeights.find(one, hashes), CrossWeights.find(other, hashes));
  }
}
