package io.tripeel.cli.terminal;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop; a second one ends the process at once.
 *
 * <p>A shutdown hook would not do: Flink's own hooks would tear the cluster down while the
 * savepoint is being taken. {@code sun.misc.Signal} is reached by reflection because javac warns of
 * it in a way that cannot be suppressed.
 */
public final class StopSignal {
  /** The exit code of a command that was stopped before it had done its work. */
  public static final int INTERRUPTED = 130;

  private final CountDownLatch stop = new CountDownLatch(1);

  private StopSignal() {}

  public static StopSignal install() {
    StopSignal signal = new StopSignal();
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                signal.receive();
                return null;
              });
      for (String name : new String[] {"INT", "TERM"}) {
        signalType
            .getMethod("handle", signalType, handlerType)
            .invoke(null, signalType.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      Terminal.say("tripeel: this Java cannot catch Ctrl-C, so stopping will be abrupt");
    }
    return signal;
  }

  private void receive() {
    if (requested()) {
      Runtime.getRuntime().halt(INTERRUPTED);
    }
    stop.countDown();
  }

  public boolean requested() {
    return stop.getCount() == 0;
  }

  public void await() throws InterruptedException {
    stop.await();
  }

  /** Waits for a request, and returns whether one has come. */
  public boolean await(Duration wait) throws InterruptedException {
    return stop.await(wait.toMillis(), TimeUnit.MILLISECONDS);
  }
}
