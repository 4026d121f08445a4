package io.tripeel.alert.history;

import java.util.Arrays;

/**
 * One window's cross weights, as history keeps them. A node is known by a 64-bit hash of its id,
 * and each side is numbered in the order of its hashes, so two windows line up by merging.
 */
public final class CrossWeights {
  /** Few enough for a node's number to fit a {@code char}. */
  public static final int MOST_EDGES = 60_000;

  public static final double ROUNDING_MARGIN = 1 + 1e-10;

  public final long[] hashesA;
  public final long[] hashesB;

  /** The edges of A's node u are in slots {@code starts[u]} up to {@code starts[u + 1]}. */
  public final char[] starts;

  public final char[] targets;
  public final double[] weights;
  public final double total;

  /** The weight that one event brings, which makes weights comparable to counts. */
  public final double unit;

  public CrossWeights(
      long[] hashesA,
      long[] hashesB,
      char[] starts,
      char[] targets,
      double[] weights,
      double unit) {
    this.hashesA = hashesA;
    this.hashesB = hashesB;
    this.starts = starts;
    this.targets = targets;
    this.weights = weights;
    this.unit = unit;
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    total = sum;
  }

  /** FNV-1a. Stored history depends on it. */
  public static long hash(String id) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < id.length(); i++) {
      hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  public double weight(Members members) {
    boolean[] inB = new boolean[hashesB.length];
    for (int v : find(members.b, hashesB)) {
      inB[v] = true;
    }
    double sum = 0;
    for (int u : find(members.a, hashesA)) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        sum += inB[targets[slot]] ? weights[slot] : 0;
      }
    }
    return sum;
  }

  /** The weight at each node of side A. */
  public double[] sent() {
    double[] sent = new double[hashesA.length];
    for (int u = 0; u < sent.length; u++) {
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        sent[u] += weights[slot];
      }
    }
    return sent;
  }

  /** The weight at each node of side B. */
  public double[] received() {
    double[] received = new double[hashesB.length];
    for (int slot = 0; slot < targets.length; slot++) {
      received[targets[slot]] += weights[slot];
    }
    return received;
  }

  /**
   * A density is at most the largest singular value of the weights W, whose square is at most the
   * largest row sum of W times its transpose.
   */
  double upperBound() {
    double[] received = received();
    double most = 0;
    for (int u = 0; u < hashesA.length; u++) {
      double sum = 0;
      for (int slot = starts[u]; slot < starts[u + 1]; slot++) {
        sum += weights[slot] * received[targets[slot]];
      }
      most = Math.max(most, sum);
    }
    return Math.sqrt(most) * ROUNDING_MARGIN;
  }

  /** The numbers of those of the wanted nodes that a side has. */
  public static int[] find(long[] wanted, long[] hashes) {
    int[] nodes = new int[wanted.length];
    int count = 0;
    for (long hash : wanted) {
      nodes[count] = Arrays.binarySearch(hashes, hash);
      count += nodes[count] >= 0 ? 1 : 0;
    }
    return Arrays.copyOf(nodes, count);
  }

  /** For each node of one window's side, its number in another's, or -1. */
  public static int[] align(long[] from, long[] to) {
    int[] numbers = new int[from.length];
    int j = 0;
    for (int i = 0; i < from.length; i++) {
      while (j < to.length && to[j] < from[i]) {
        j++;
      }
      numbers[i] = j < to.length && to[j] == from[i] ? j : -1;
    }
    return numbers;
  }

  /** Small counts, which are the usual weights, take a byte each. */
  public void pack(StateEncoder out) {
    out.longs(hashesA).longs(hashesB).chars(starts).chars(targets).real(unit);
    byte[] counts = new byte[weights.length];
    for (int slot = 0; slot < weights.length; slot++) {
      counts[slot] = (byte) weights[slot];
      if ((counts[slot] & 0xff) != weights[slot]) {
        out.bytes(new byte[0]).reals(weights);
        return;
      }
    }
    out.bytes(counts).reals(new double[0]);
  }

  static CrossWeights unpack(StateDecoder in) {
    long[] hashesA = in.longs();
    long[] hashesB = in.longs();
    char[] starts = in.chars();
    char[] targets = in.chars();
    double unit = in.real();
    byte[] counts = in.bytes();
    double[] weights = in.reals();
    if (counts.length > 0) {
      weights = new double[counts.length];
      for (int slot = 0; slot < counts.length; slot++) {
        weights[slot] = counts[slot] & 0xff;
      }
    }
    return new CrossWeights(hashesA, hashesB, starts, targets, weights, unit);
  }
}
