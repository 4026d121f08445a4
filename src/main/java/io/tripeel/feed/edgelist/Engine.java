package io.tripeel.feed.edgelist;

import io.tripeel.mine.InfeasibleQueryException;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Mines files that need not fit in one heap. Engines are found by {@link java.util.ServiceLoader},
 * because not every build has them, and only when {@code --engine} names one.
 */
public interface Engine {
  /** The value of {@code --engine}. */
  String name();

  /**
   * Returns the results as {@link io.tripeel.mine.Miner} would order them.
   *
   * @param query its patterns are set, and suit the files, the algorithm and the seeds
   * @param unanswered takes each pattern for which nothing meets the seeds and sizes
   * @param notes takes lines for standard error
   */
  List<Subgraph> mine(
      NetworkFiles files,
      Query query,
      BiConsumer<Pattern, InfeasibleQueryException> unanswered,
      Consumer<String> notes)
      throws Exception;
}
