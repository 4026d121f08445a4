package io.tripeel.mine.auto;

import io.tripeel.mine.problem.Interruption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Runs two tasks that share no mutable state, so threads change the time taken and nothing else.
 */
final class ParallelPair {
  private ParallelPair() {}

  static <T> List<T> both(boolean worthAThread, Supplier<T> first, Supplier<T> second) {
    if (!worthAThread || Runtime.getRuntime().availableProcessors() < 2) {
      return List.of(first.get(), second.get());
    }
    FutureTask<T> task = new FutureTask<>(second::get);
    Thread thread = new Thread(task, "tripeel-auto");
    thread.setDaemon(true);
    thread.start();
    try {
      T own = first.get();
      Interruption.check();
      return List.of(own, task.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("mining was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      task.cancel(true);
    }
  }
}
