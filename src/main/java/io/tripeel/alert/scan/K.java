package io.tripeel.alert.scan;

/** Holds constants while they are being measured. */
public final class K {
  public static java.util.Map<String, Double> set = new java.util.HashMap<>();
  public static java.util.function.Consumer<WindowScan> spy = s -> {};

  public static double k(String name, double value) {
    Double given = set.get(name);
    return given == null ? value : given;
  }
}
