package io.tripeel.mine.bound;

import static io.tripeel.mine.problem.Instance.density;

import io.tripeel.mine.bound.SizeBox.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A part of a block's results: those that agree with some decisions on nodes, and whose sizes lie
 * in one of some boxes. Different proofs are tight for different sizes; a box keeps the lowest, and
 * is forgotten once that reaches the target. Side 0 is the rows and side 1 the columns.
 */
final class Subproblem {
  /** A range is one in this many of its sizes wide at first: few boxes, each losing little. */
  private static final int RANGE_DIVISOR = 4;

  private final BlockMatrix matrix;
  private final double target;
  private final Decisions[] decisions;
  private final List<SizeBox> boxes = new ArrayList<>();
  private double bound;

  /** All results of a block. */
  Subproblem(BlockMatrix matrix, double bound, double target) {
    this.matrix = matrix;
    this.target = target;
    this.bound = bound;
    Decisions rows = new Decisions(matrix.rows);
    decisions = new Decisions[] {rows, matrix.oneSided ? rows : new Decisions(matrix.columns)};
    List<Range> columnRanges = ranges(matrix.columns);
    for (Range rowRange : ranges(matrix.rows)) {
      for (Range columnRange : matrix.oneSided ? List.of(rowRange) : columnRanges) {
        boxes.add(new SizeBox(rowRange, columnRange, bound));
      }
    }
  }

  /** The same decisions, without any boxes yet. */
  private Subproblem(Subproblem other) {
    matrix = other.matrix;
    target = other.target;
    Decisions rows = new Decisions(other.decisions[0]);
    decisions = new Decisions[] {rows, matrix.oneSided ? rows : new Decisions(other.decisions[1])};
  }

  private static List<Range> ranges(Axis axis) {
    List<Range> ranges = new ArrayList<>();
    for (long low = axis.min; low <= axis.max; ) {
      long next = Math.min(axis.max + 1L, low + Math.max(1, low / RANGE_DIVISOR));
      ranges.add(new Range((int) low, (int) next - 1));
      low = next;
    }
    return ranges;
  }

  Decisions decisions(int side) {
    return decisions[side];
  }

  double bound() {
    return bound;
  }

  int boxCount() {
    return boxes.size();
  }

  boolean isClosed() {
    return boxes.isEmpty();
  }

  SizeBox highest() {
    SizeBox highest = boxes.get(0);
    for (SizeBox box : boxes) {
      highest = box.bound > highest.bound ? box : highest;
    }
    return highest;
  }

  int maxSize(int side) {
    int max = 0;
    for (SizeBox box : boxes) {
      max = Math.max(max, box.range(side).high());
    }
    return max;
  }

  void close() {
    boxes.clear();
    settle();
  }

  private void settle() {
    boxes.removeIf(box -> box.bound <= target);
    bound = boxes.isEmpty() ? target : highest().bound;
  }

  /**
   * Takes in a proof that a rows and b columns weigh at most rowSums[a] + columnSums[b], both of
   * which are concave. A linear function over sqrt(ab) has no maximum inside a box or along its
   * edge, so the corners decide.
   */
  void applySums(double[] rowSums, double[] columnSums) {
    for (SizeBox box : boxes) {
      box.bound = Math.min(box.bound, value(box, rowSums, columnSums));
    }
    settle();
  }

  /** The bound that such a proof gives for a box. */
  double value(SizeBox box, double[] rowSums, double[] columnSums) {
    int a1 = box.rows.low();
    int a2 = box.rows.high();
    int b1 = box.columns.low();
    int b2 = box.columns.high();
    if (box.isPoint()) {
      return density(matrix.whole(rowSums[a1] + columnSums[b1]), a1, b1);
    }
    double few = box.rows.above(rowSums, a1);
    double many = box.rows.above(rowSums, a2);
    double left = box.columns.above(columnSums, b1);
    double right = box.columns.above(columnSums, b2);
    double most = Math.max(density(few + left, a1, b1), density(many + right, a2, b2));
    return matrix.oneSided
        ? most
        : Math.max(most, Math.max(density(few + right, a1, b2), density(many + left, a2, b1)));
  }

  /**
   * By such a proof from top sums, an open node of a side that carries no more than this is in no
   * result above the target: with it, k nodes carry at most its load and the sum of k - 1.
   */
  double uselessLoad(int side, double[] sums, double[] otherSums) {
    int taken = decisions[side].taken();
    double useless = Double.POSITIVE_INFINITY;
    // Mostly nothing can be ruled out, which the first few boxes show.
    for (int i = 0; i < boxes.size() && useless >= 0; i++) {
      SizeBox box = boxes.get(i);
      Range own = box.range(side).from(taken + 1);
      Range rest = new Range(own.low() - 1, own.high() - 1);
      Range far = box.range(1 - side);
      for (int corner = 0; corner < 4 && own.low() <= own.high(); corner++) {
        int k = corner < 2 ? own.low() : own.high();
        int others = matrix.oneSided ? k : corner % 2 == 0 ? far.low() : far.high();
        double weight = rest.above(sums, k - 1) + far.above(otherSums, others);
        useless = Math.min(useless, target * Math.sqrt((double) k * others) - weight);
      }
    }
    return useless;
  }

  /** Takes in a proof that one node of a side weighs at most weights[k] with k others. */
  void applyStars(int side, double[] weights) {
    for (SizeBox box : boxes) {
      if (box.range(side).high() == 1) {
        double most = 0;
        for (int k = box.range(1 - side).low(); k <= box.range(1 - side).high(); k++) {
          most = Math.max(most, density(weights[k], 1, k));
        }
        box.bound = Math.min(box.bound, most);
      }
    }
    settle();
  }

  /** Cuts a box that is not a point in two, across its wider range. */
  void halve(SizeBox box) {
    boolean byRows = box.rows.width() >= box.columns.width();
    Range wide = byRows ? box.rows : box.columns;
    boxes.remove(box);
    for (Range half :
        List.of(new Range(wide.low(), wide.middle()), new Range(wide.middle() + 1, wide.high()))) {
      Range columns = byRows && !matrix.oneSided ? box.columns : half;
      boxes.add(new SizeBox(byRows ? half : box.rows, columns, box.bound));
    }
  }

  /** Moves some boxes to a subproblem of their own. */
  Subproblem separate(Predicate<SizeBox> chosen) {
    Subproblem part = new Subproblem(this);
    boxes.stream().filter(chosen).forEach(part.boxes::add);
    boxes.removeIf(chosen);
    settle();
    part.settle();
    return part;
  }

  /** Drops an open node here, and returns the subproblem that takes it. */
  Subproblem branch(int side, int node) {
    Subproblem with = new Subproblem(this);
    with.decisions[side].take(node);
    decisions[side].drop(node);
    for (SizeBox box : boxes) {
      Range rows = box.rows.from(with.decisions[0].taken());
      Range columns = box.columns.from(with.decisions[1].taken());
      if (rows.low() <= rows.high() && columns.low() <= columns.high()) {
        with.boxes.add(new SizeBox(rows, columns, box.bound));
      }
    }
    with.settle();
    return with;
  }
}
