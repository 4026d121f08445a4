package io.tripeel.mine.search;

import io.tripeel.mine.problem.Candidate;
import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.StepBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The best results so far that are unlike each other, densest first. */
final class ElitePool {

  /** Twice the results that annealing starts with, so that the next rank has some left. */
  private static final int CAPACITY = 12;

  private final List<Candidate> members = new ArrayList<>();
  private final StampedSet offered;
  private final StepBudget steps;
  private final int[] visits;

  ElitePool(Instance instance, StepBudget steps) {
    offered = new StampedSet(instance.dense().nodeCount());
    this.steps = steps;
    visits = new int[instance.dense().nodeCount()];
  }

  Candidate best() {
    return members.isEmpty() ? Candidate.NONE : members.get(0);
  }

  List<Candidate> top(int count) {
    return List.copyOf(members.subList(0, Math.min(count, members.size())));
  }

  /** How many members reach this share of the best density. */
  int countAbove(double share) {
    int count = 0;
    while (count < members.size() && members.get(count).density() >= share * best().density()) {
      count++;
    }
    return count;
  }

  /** How many of the results offered had this node. */
  int visits(int node) {
    return visits[node];
  }

  void offer(Candidate candidate) {
    for (int node : candidate.nodes()) {
      visits[node]++;
    }
    boolean full = members.size() == CAPACITY;
    double entry = full ? members.get(CAPACITY - 1).density() : 0;
    if (candidate.density() > entry && !outdoes(candidate)) {
      members.removeIf(member -> resembles(member, candidate));
      members.add(candidate);
      members.sort(Comparator.comparingDouble(Candidate::density).reversed());
      if (members.size() > CAPACITY) {
        members.remove(CAPACITY);
      }
    }
  }

  /** Whether the pool holds a like result that is at least as dense. */
  boolean outdoes(Candidate candidate) {
    offered.clear();
    for (int node : candidate.nodes()) {
      offered.add(node);
    }
    steps.spend(candidate.nodes().length);
    for (Candidate member : members) {
      if (!member.isBelow(candidate.density()) && resembles(member, candidate)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the two share half of all their nodes. The nodes of {@code candidate} are in {@link
   * #offered}.
   */
  private boolean resembles(Candidate member, Candidate candidate) {
    int shared = 0;
    for (int node : member.nodes()) {
      shared += offered.has(node) ? 1 : 0;
    }
    steps.spend(member.nodes().length);
    return 3L * shared >= member.nodes().length + candidate.nodes().length;
  }
}
