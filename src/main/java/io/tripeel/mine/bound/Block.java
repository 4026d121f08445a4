package io.tripeel.mine.bound;

/**
 * A component of each side, with dense edges between the two. Every result lies within one block.
 *
 * @param bound no result in the block is denser
 */
public record Block(int componentA, int componentB, int edges, double bound) {
  /** The same block with the lower of the two bounds. */
  public Block boundedBy(double other) {
    return other < bound ? new Block(componentA, componentB, edges, other) : this;
  }
}
