package io.tripeel.alert;

import static io.tripeel.result.DisplayText.harmless;
import static io.tripeel.result.DisplayText.number;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.alert.history.Shape;
import io.tripeel.alert.scan.Deviation;
import io.tripeel.alert.scan.WindowScan;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Direction;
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
  private final FeedOptions options;

  AlertBuilder(
      String scope, Window window, @Nullable Long asOf, WindowScan scan, FeedOptions options) {
    this.scope = scope;
    this.window = window;
    this.asOf = asOf;
    this.scan = scan;
    this.options = options;
  }

  Alert opened(Deviation found, double score) {
    Region region = found.region();
    String name = window.key() + Arrays.toString(region.a()) + Arrays.toString(region.b()) + scope;
    String sign = found.direction() == Direction.UP ? "" : "-";
    UUID hash = UUID.nameUUIDFromBytes((sign + name).getBytes(UTF_8));
    String id =
        HexFormat.of().toHexDigits(hash.getMostSignificantBits() ^ hash.getLeastSignificantBits());
    return alert(id, Status.OPENED, found, score, null);
  }

  Alert updated(Alert last, Deviation found, double score) {
    return alert(last.hotSpot(), Status.UPDATED, found, score, null);
  }

  /** Repeats the last members, with their events in this window. */
  Alert repeated(Alert last, Status status, Deviation found) {
    return alert(last.hotSpot(), status, found, scan.scores.of(found), last.group());
  }

  /** Those of a drop are drawn as they were in a past window. */
  private Group members(Deviation found) {
    return new AlertGroups(scan.source(found.direction()), options)
        .of(found.region(), reported(found));
  }

  /** An alert gives events or weight, and tells of partners only in its summary. */
  private static Measure reported(Deviation found) {
    return found.measure() == Measure.WEIGHT ? Measure.WEIGHT : Measure.EVENTS;
  }

  /** Closes a hot spot of a scope that is no longer judged. */
  static Alert ended(Alert last, Window window) {
    return new Alert(
        last.scope(),
        window,
        null,
        last.hotSpot(),
        last.kind() == null ? Kind.GROUP : last.kind(),
        Status.CLOSED,
        harmless(Status.CLOSED.lead() + "the scope fell silent (" + last.group().describe(2) + ")"),
        0,
        0,
        0,
        0,
        0,
        List.of(),
        last.group(),
        last.direction(),
        null);
  }

  /** Takes the members of an earlier alert, or null for those that the region has now. */
  private Alert alert(
      String hotSpot, Status status, Deviation found, double score, @Nullable Group earlier) {
    Group group = earlier != null ? earlier : members(found);
    Measure measure = reported(found);
    Region region = found.region();
    Deviation shown =
        measure == found.measure() ? found : scan.judge(region, measure, found.direction());
    List<Alert.Past> history = scan.baseline.history(region, measure);
    String summary =
        status.lead()
            + (found.direction() == Direction.DOWN && shown.excess() > 0 && status != Status.CLOSED
                ? (status == Status.OPENED ? "Down to " : "down to ")
                : "")
            + what(shown, group, earlier != null || found.direction() == Direction.DOWN)
            + (asOf == null ? "" : " so far")
            + repeats(shown)
            + "; "
            + usual(shown, history, status)
            + (found.measure() == Measure.PARTNERS ? partners(found) : "");
    return new Alert(
        scope,
        window,
        asOf,
        hotSpot,
        region.kind(),
        status,
        harmless(summary),
        shown.observed(),
        rounded(shown.expected()),
        rounded(score),
        shown.observed() / Math.sqrt((double) group.a().size() * group.sides().get(1).size()),
        scan.digest.cross().upperBound(measure),
        history,
        group,
        found.direction(),
        null);
  }

  /** A surge that repeats the last one says so, since its expectation leaves that one out. */
  private String usual(Deviation found, List<Alert.Past> history, Status status) {
    double expected = found.expected();
    double unit = scan.baseline.unit(found.measure());
    String usual =
        expected < Math.min(unit, found.unit()) / 2
            ? "next to none"
            : "about " + number(unit >= 1 ? Math.round(expected) : expected);
    double last = history.get(history.size() - 1).weight();
    boolean again =
        found.direction() == Direction.UP
            && status == Status.OPENED
            && last - expected > Math.max(found.excess() / 2, 3 * unit);
    return usual
        + " expected"
        + (asOf == null ? "" : " in the whole window")
        + (again ? ", though it had " + number(last) + " the last time" : "");
  }

  private String partners(Deviation found) {
    Feed.Nouns nouns = scan.digest.feed().nouns();
    String source = scan.digest.feed().sharesIds() ? nouns.nodeA() : "account";
    String noun = found.shape() == Shape.FAN_OUT ? nouns.nodeB() : source;
    return found.expected() < 0.5
        ? ""
        : ", with about " + counted((double) Math.round(found.expected()), noun);
  }

  /** Says if the events are mostly reposts, or all from one post. */
  private String repeats(Deviation found) {
    double events = scan.digest.cross().amount(found.region(), Measure.EVENTS);
    double reposts = scan.digest.cross().reposts(found.region());
    if (events < 2 || found.direction() == Direction.DOWN) {
      return "";
    } else if (2 * reposts >= events) {
      return reposts == events
          ? ", all of them reposts"
          : ", " + (int) (100 * reposts / events) + "% of them reposts";
    }
    return found.region().a().length == 1
            && scan.digest.cross().posts(found.region()) < 1.01
            && found.shape() != Shape.PAIR
        ? ", all in one post"
        : "";
  }

  /** A fan's partners are not counted if the group was {@code drawn} from another window. */
  private String what(Deviation found, Group group, boolean drawn) {
    Feed feed = scan.source(found.direction()).feed();
    Feed.Nouns nouns = feed.nouns();
    GroupSide a = group.a();
    GroupSide b = group.sides().get(1);
    String amount =
        found.measure() == Measure.WEIGHT
            ? "a weight of " + number(found.observed())
            : counted(found.observed(), feed.statesEdges() ? nouns.event() : nouns.crossEdge());
    if (found.shape() == Shape.SCOPE) {
      return amount + " in all";
    }
    int named = feed.hasPlaces() ? 1 : 2;
    boolean anyA = found.region().a().length == 0;
    boolean anyB = found.region().b().length == 0;
    boolean many = anyB || (a.size() == 1 && !feed.hasPlaces());
    String to = many && b.size() > 1 ? counted(b.size(), nouns.nodeB()) : b.describe(named);
    if (feed.sharesIds()) {
      String from = anyA && a.size() > 1 ? counted(a.size(), nouns.nodeA()) : a.describe(named);
      return amount
          + (drawn && anyA ? "" : " from " + from)
          + (drawn && anyB ? "" : " to " + to)
          + (anyA || anyB ? "" : group.heading());
    }
    String by =
        a.size() == 1
            ? a.describe(1)
            : counted(a.size(), a.connected() ? "linked account" : "account");
    return amount
        + (drawn && anyB ? "" : (found.measure() == Measure.WEIGHT ? " on " : " of ") + to)
        + (drawn && anyA ? "" : " by " + by);
  }

  private static String counted(double count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Four digits are more than the model can vouch for. */
  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(4)).doubleValue();
  }
}
