package io.tripeel.mine.search;

import io.tripeel.mine.problem.Instance;
import io.tripeel.mine.problem.SideConstraints;
import io.tripeel.mine.problem.StepBudget;

/** The heaviest nodes of each side, by {@link Rankings#byStar}. */
final class Heaviest {
  private final Instance instance;
  private final int[] ofA;
  private final int[] ofB;

  Heaviest(Instance instance, StepBudget steps) {
    this.instance = instance;
    ofA = Rankings.byStar(instance, instance.a(), steps);
    ofB = instance.oneSided() ? ofA : Rankings.byStar(instance, instance.b(), steps);
  }

  int[] on(SideConstraints side) {
    return side.equals(instance.a()) ? ofA : ofB;
  }
}
