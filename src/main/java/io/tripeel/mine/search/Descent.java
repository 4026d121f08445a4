package io.tripeel.mine.search;

import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.Technique;
import io.tripeel.mine.search.Selection.SelectedSide;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Alternates best responses. With one side fixed, every node of the other has a fixed gain: a free
 * side takes the highest gains, and a connected side is a prize-collecting Steiner tree.
 */
final class Descent {

  /** Dropping branches changes the price, but after this many passes little more goes. */
  private static final int PRUNING_PASSES = 3;

  private static final int ANY = -1;

  /** On a side of up to this many nodes, one more changes what is best on the other. */
  private static final int FEW = 8;

  /** A descent seldom doubles its first density, so one further behind is given up. */
  private static final int HOPELESS = 2;

  /** A round that raises the density by less than this factor ends a descent. */
  private static final double STALLED = 1.002;

  /** Only a result above this share of the best density is worth reshaping. */
  private static final double PROMISING = 0.9;

  /** Reshaping turns back when this many added nodes in a row brought no gain. */
  private static final int WIDENING_PATIENCE = 2;

  /** It also goes no further where it has brought the density below this share of its best. */
  private static final double RESHAPING_FLOOR = 0.8;

  /** At a size limit, the price is set by the node ranked up to this many limits beyond it. */
  private static final int CROWDED_RANGE = 3;

  /** The price is this share of that node's gain, so that nodes that tie with it are prizes too. */
  private static final double CROWDED_DISCOUNT = 0.8;

  /** Surpluses vary by up to this share, so that descents do not all take one root. */
  private static final double ROOT_JITTER = 1.0 / 8;

  private final Selection selection;
  private final SearchRandom random;
  private final Pruning pruning;
  private final Foresight foresight;
  private final FreeChoice choice;
  private final TreeGrowth growth;

  Descent(Selection selection, SearchRandom random, Pruning pruning, Heaviest heaviest) {
    this.selection = selection;
    this.random = random;
    this.pruning = pruning;
    foresight = new Foresight(selection, random, heaviest);
    choice = new FreeChoice(selection);
    growth = new TreeGrowth(selection, random);
  }

  /**
   * Builds a result around nodes of one side that need meet no constraint, and improves it until it
   * stalls, falls behind a like result in the pool, or step {@code deadline} has passed.
   */
  Candidate from(int[] anchor, ElitePool pool, long deadline) {
    selection.load(anchor);
    SelectedSide own = selection.partOf(anchor[0]);
    SelectedSide far = selection.opposite(own);
    // Half of the descents stay with their anchor, although the gains may point elsewhere.
    boolean stays = random.below(2) == 0 && own.side.admits(own.side.component(anchor[0]));
    int root = stays ? anchor[0] : ANY;
    boolean twoSided = !selection.instance.oneSided();
    boolean built = !twoSided || rebuild(far, ANY);
    // A star or a pair may be a result as it stands, or once it is filled up to the least size.
    boolean kept = built && twoSided && mayStandAlone(own);
    Candidate best = kept ? selection.orBetter(Candidate.NONE) : Candidate.NONE;
    if (kept && own.size < own.side.min() && own.side.min() <= FEW) {
      while (built && own.size < own.side.min()) {
        built = widen(own);
      }
    } else {
      built = built && rebuild(own, root);
    }
    best = built ? selection.orBetter(best) : best;
    if (!built) {
      return best;
    }
    while (selection.steps.used() < deadline && HOPELESS * best.density() > pool.best().density()) {
      double before = best.density();
      best = round(far, best);
      if (best.density() <= before * STALLED || pool.outdoes(best)) {
        break;
      }
    }
    return pool.outdoes(best) ? best : reshapeIfPromising(best, pool, deadline);
  }

  /** Whether a side is one node or two, and breaks no constraint but perhaps its least size. */
  private static boolean mayStandAlone(SelectedSide part) {
    SideConstraints side = part.side;
    if (part.size > 2 || side.seeds().length > 0 || !side.admits(side.component(part.members[0]))) {
      return false;
    }
    return part.size == 1
        || !side.connected()
        || side.links().slot(part.members[0] - side.first(), part.members[1] - side.first()) >= 0;
  }

  /** Reshapes a result that is near the pool's best, for as long as that improves it. */
  Candidate reshapeIfPromising(Candidate start, ElitePool pool, long deadline) {
    if (selection.instance.oneSided()
        || !selection.instance.uses(Technique.RESHAPING)
        || start.density() <= PROMISING * pool.best().density()) {
      return start;
    }
    Candidate best = start;
    do {
      Candidate reshaped = reshape(best);
      if (!best.isBelow(reshaped.density())) {
        break;
      }
      selection.load(reshaped.nodes());
      best = polish(deadline);
    } while (selection.steps.used() < deadline);
    return best;
  }

  /**
   * Walks a small side up and then down in size, a node at a time, with the other side responding
   * to each step. Beside one hub a second rarely pays until the other side has adapted to both, so
   * alternating alone stops short of it; and the way down may drop other nodes than came in.
   */
  private Candidate reshape(Candidate start) {
    int sizeA = 0;
    for (int node : start.nodes()) {
      sizeA += node < selection.b.side.first() ? 1 : 0;
    }
    int size = Math.min(sizeA, start.nodes().length - sizeA);
    if (size > FEW) {
      return start;
    }
    selection.load(start.nodes());
    SelectedSide small = size == sizeA ? selection.a : selection.b;
    Candidate best = start;
    for (int failures = 0; failures < WIDENING_PATIENCE && isNear(best) && widen(small); ) {
      failures = best.isBelow(selection.density()) ? 0 : failures + 1;
      best = selection.orBetter(best);
    }
    while ((small.size >= size || isNear(best)) && narrow(small)) {
      best = selection.orBetter(best);
    }
    return best;
  }

  private boolean isNear(Candidate best) {
    return selection.density() >= RESHAPING_FLOOR * best.density();
  }

  private boolean widen(SelectedSide part) {
    return part.size < part.side.max() && foresight.add(part) && respondTo(part);
  }

  private boolean narrow(SelectedSide part) {
    return part.size > part.side.min() && foresight.drop(part) && respondTo(part);
  }

  /** Returns whether there is weight and there are steps left to go on with. */
  private boolean respondTo(SelectedSide part) {
    improve(selection.opposite(part));
    return selection.weight > 0 && !selection.steps.exhausted();
  }

  /** Improves the selection, which must meet all constraints, until it stalls. */
  Candidate polish(long deadline) {
    Candidate best = selection.orBetter(Candidate.NONE);
    double before;
    do {
      before = best.density();
      best = round(selection.a, best);
    } while (best.density() > before && selection.steps.used() < deadline);
    return best;
  }

  private Candidate round(SelectedSide first, Candidate best) {
    improve(first);
    Candidate better = selection.orBetter(best);
    improve(selection.opposite(first));
    return selection.orBetter(better);
  }

  /** Replaces a side by a response made from nothing. Returns false if none has any weight. */
  private boolean rebuild(SelectedSide part, int wantedRoot) {
    selection.settle();
    SideConstraints side = part.side;
    if (!choice.survey(part)) {
      return false;
    }
    if (side.connected()) {
      double price = Math.max(choice.price(), crowdedPrice(side));
      int root = wantedRoot == ANY ? root(part, price) : wantedRoot;
      selection.replace(part, growth.growFrom(part, root, price, limit(side)));
    } else {
      selection.replace(part, choice.nodes(part));
    }
    prune(part);
    return part.size <= side.max();
  }

  /** Responds to the other side as it stands, keeping what still pays of this one. */
  void improve(SelectedSide part) {
    SideConstraints side = part.side;
    if (selection.steps.exhausted()) {
      return;
    }
    if (!side.connected()) {
      rebuild(part, ANY);
      return;
    }
    selection.settle();
    if (selection.weight > 0 && side.size(side.component(part.members[0])) > 1) {
      double price = selection.price(part);
      if (part.touchedCount > side.max() && choice.survey(part)) {
        price = Math.max(price, crowdedPrice(side));
      }
      IntArrayList tree = growth.extend(part, price, limit(side));
      for (int i = part.size; i < tree.size(); i++) {
        selection.add(part, tree.getInt(i));
      }
      prune(part);
    }
  }

  /**
   * Where more nodes are worth having than the limit allows, a price that leaves a few times it.
   */
  private double crowdedPrice(SideConstraints side) {
    return CROWDED_DISCOUNT
        * choice.gainAtRank((long) (side.max() * (1 + CROWDED_RANGE * random.fraction())));
  }

  private static int limit(SideConstraints side) {
    return (int) Math.min(side.count(), 2L * side.max());
  }

  private void prune(SelectedSide part) {
    int passes = 1;
    while (pruning.prune(part, 0) && passes < PRUNING_PASSES) {
      passes++;
    }
  }

  /** The node with most surplus around it, among those above the price if there are any. */
  private int root(SelectedSide part, double price) {
    SideConstraints side = part.side;
    int[] offsets = side.links().offsets();
    int[] targets = side.links().targets();
    double[] gain = selection.gain;
    int root = -1;
    double most = Double.NEGATIVE_INFINITY;
    long work = part.touchedCount;
    for (int k = 0; k < part.touchedCount; k++) {
      int v = part.touched[k];
      if ((gain[v] > price || most <= 0) && side.admits(side.component(v))) {
        double surplus = gain[v] - price;
        if (surplus > 0 && side.max() > 1) {
          int start = offsets[v - side.first()];
          int end = offsets[v - side.first() + 1];
          for (int i = start; i < end; i++) {
            double excess = gain[targets[i] + side.first()] - price;
            surplus += excess > 0 ? excess / 2 : 0;
          }
          work += end - start;
        }
        surplus *= 1 + ROOT_JITTER * random.fraction();
        if (surplus > most) {
          most = surplus;
          root = v;
        }
      }
    }
    selection.steps.spend(2 * work);
    return root;
  }
}
