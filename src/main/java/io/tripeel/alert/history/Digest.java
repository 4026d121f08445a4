package io.tripeel.alert.history;

import io.tripeel.alert.legacy.VersionOne;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedKind;

/**
 * What alerts need of one window. It is stored as the integer code of its feed, its {@link
 * CrossWeights} and its two {@link DigestSide}s.
 */
public record Digest(FeedKind feedKind, CrossWeights cross, DigestSide a, DigestSide b) {
  /** Two regions with this share of the smaller's nodes in common are one happening. */
  private static final double SAME_OVERLAP = 0.25;

  /** The digest of a window without events. */
  public static Digest empty(FeedKind feedKind) {
    return unnamed(feedKind, CrossWeights.EMPTY);
  }

  /** The digest of a window whose ids and side edges are not known. */
  public static Digest unnamed(FeedKind feedKind, CrossWeights cross) {
    return new Digest(
        feedKind,
        cross,
        DigestSide.unnamed(cross.hashesA.length),
        DigestSide.unnamed(cross.hashesB.length));
  }

  public byte[] pack() {
    StateEncoder out = new StateEncoder(64 * (a.size() + b.size()) + 4 * cross.targets.length);
    cross.pack(out.integer(feedKind.code()), true);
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

  public DigestSide side(boolean sideA) {
    return sideA ? a : b;
  }

  /** Whether its nodes are places, some of which are known to lie next to each other. */
  public boolean hasAreas() {
    return feed().hasPlaces() && a.neighbours.length + b.neighbours.length > 0;
  }

  public Feed feed() {
    return feedKind.feed();
  }

  /**
   * Whether two regions are one happening: they have members in common or, if those are places,
   * next to each other. Two flows between places must meet at both ends. Where an id is the same
   * node on both sides, there and back count as one.
   */
  public boolean touches(Region one, Region other) {
    boolean flows = feed().hasPlaces() && one.namesBothSides() && other.namesBothSides();
    int needed = flows ? 2 : 1;
    return meetings(one, other.a(), other.b()) >= needed
        || (feed().sharesIds() && meetings(one, other.b(), other.a()) >= needed);
  }

  private int meetings(Region region, long[] withA, long[] withB) {
    return (meet(region.a(), withA) ? 1 : 0) + (meet(region.b(), withB) ? 1 : 0);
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
