package io.tripeel.alert;

import static io.tripeel.result.DisplayText.harmless;
import static io.tripeel.result.DisplayText.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.scan.Surge;
import io.tripeel.feed.Feed;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Alert.Status;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Window;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Words the alerts of one look at a window. */
final class AlertBuilder {
  private final String scope;
  private final Window window;
  private final @Nullable Long asOf;
  private final WindowScan scan;
  private final AlertGroups groups;

  AlertBuilder(
      String scope, Window window, @Nullable Long asOf, WindowScan scan, AlertGroups groups) {
    this.scope = scope;
    this.window = window;
    this.asOf = asOf;
    this.scan = scan;
    this.groups = groups;
  }

  Alert opened(Surge surge) {
    Region region = surge.region();
    String name = window.key() + Arrays.toString(region.a()) + Arrays.toString(region.b()) + scope;
    UUID hash = UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    String id =
        HexFormat.of().toHexDigits(hash.getMostSignificantBits() ^ hash.getLeastSignificantBits());
    return alert(id, Status.OPENED, surge, groups.of(surge));
  }

  Alert updated(Alert last, Surge surge) {
    return alert(last.hotSpot(), Status.UPDATED, surge, groups.of(surge));
  }

  /** A closed alert repeats the last members, with their events in this window. */
  Alert closed(Alert last) {
    return alert(
        last.hotSpot(),
        Status.CLOSED,
        scan.baseline.judge(Region.of(last), Measure.EVENTS),
        last.group());
  }

  /** Closes a hot spot in a window that had no events. */
  static Alert ended(Alert last, Window window) {
    return new Alert(
        last.scope(),
        window,
        null,
        last.hotSpot(),
        Region.of(last).kind(),
        Status.CLOSED,
        harmless(Status.CLOSED.lead() + "the scope fell silent (" + last.group().describe(2) + ")"),
        0,
        0,
        0,
        0,
        0,
        List.of(),
        last.group());
  }

  private Alert alert(String hotSpot, Status status, Surge surge, Group group) {
    double expected = surge.expected();
    String usual =
        expected < surge.unit() / 2
            ? "next to none"
            : "about " + number(surge.unit() >= 1 ? Math.round(expected) : expected);
    return new Alert(
        scope,
        window,
        asOf,
        hotSpot,
        surge.kind(),
        status,
        harmless(
            status.lead()
                + what(surge, group)
                + (asOf == null ? "; " : " so far; ")
                + usual
                + " expected"
                + (asOf == null ? "" : " in the whole window")),
        surge.observed(),
        rounded(expected),
        rounded(scan.scores.of(surge)),
        surge.observed() / Math.sqrt((double) group.a().size() * group.sides().get(1).size()),
        scan.digest.cross().upperBound(surge.measure()),
        scan.baseline.history(surge.region(), surge.measure()),
        group);
  }

  private String what(Surge surge, Group group) {
    Feed feed = scan.digest.feed();
    Feed.Nouns nouns = feed.nouns();
    GroupSide a = group.a();
    GroupSide b = group.sides().get(1);
    String amount =
        surge.measure() == Measure.WEIGHT
            ? "a weight of " + number(surge.observed())
            : counted(surge.observed(), feed.statesEdges() ? nouns.event() : nouns.crossEdge());
    if (surge.kind() == Kind.SCOPE) {
      return amount + " in all";
    }
    int named = feed.hasPlaces() ? 1 : 2;
    String to =
        surge.kind() == Kind.FAN_OUT && b.size() > 1
            ? counted(b.size(), nouns.nodeB())
            : b.describe(named);
    if (feed.sharesIds()) {
      String from =
          surge.kind() == Kind.FAN_IN && a.size() > 1
              ? counted(a.size(), nouns.nodeA())
              : a.describe(named);
      boolean isFan = surge.kind() == Kind.FAN_IN || surge.kind() == Kind.FAN_OUT;
      return amount + " from " + from + " to " + to + (isFan ? "" : group.heading());
    }
    return amount
        + (surge.measure() == Measure.WEIGHT ? " on " : " of ")
        + to
        + " by "
        + (a.size() == 1
            ? a.describe(1)
            : counted(a.size(), a.connected() ? "linked account" : "account"));
  }

  private static String counted(double count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Four digits are more than the model can vouch for. */
  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }
}
