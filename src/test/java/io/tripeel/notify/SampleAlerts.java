package io.tripeel.notify;

import io.tripeel.result.Alert;
import io.tripeel.result.Group;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import java.util.List;

/** Alerts for the tests of forwarding. */
public final class SampleAlerts {
  /** Text that would ping, link or style in Slack or in Markdown. */
  static final String MARKUP =
      "<!channel> <@U123> @here *bold* _slant_ ~gone~ `code` [a](b) https://example.org &lt;";

  private SampleAlerts() {}

  /** The alert of hot spot {@code scope/number}, an hour later for each later status. */
  public static Alert of(String scope, int number, Alert.Status status, String member) {
    long length = Samples.HOUR.end() - Samples.HOUR.start();
    long start = Samples.HOUR.start() + status.ordinal() * length;
    Window window = new Window(start, start + length);
    Group group = Samples.subgraph(scope, window, List.of(member), List.of("zoo")).group();
    return new Alert(
        scope,
        window,
        null,
        scope + "/" + number,
        Alert.Kind.PAIR,
        status,
        "42 trips from " + member + " to zoo; about 2 expected",
        42,
        2,
        9.5,
        42,
        42,
        List.of(),
        group);
  }

  public static Alert of(int number, Alert.Status status) {
    return of("all", number, status, "park");
  }
}
