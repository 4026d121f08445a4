package io.tripeel.alert;

import io.tripeel.result.Alert;
import io.tripeel.result.GroupSide;
import io.tripeel.synthetic.Flow;
import io.tripeel.synthetic.Ring;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticFeed.Planted;
import java.util.List;

/**
 * Opened alerts held against what was planted. Only the first alert for a planted group is right; a
 * second one for it counts against precision.
 *
 * @param delayMinutes the mean time from a found group's start to the time up to which its alert
 *     had seen
 */
public record Scorecard(int planted, int found, int opened, double delayMinutes) {

  public static Scorecard of(SyntheticFeed feed, List<Alert> opened) {
    int planted = 0;
    int found = 0;
    long delays = 0;
    for (Planted group : feed.planted()) {
      if (group instanceof Flow flow && flow.routine()) {
        continue;
      }
      planted++;
      Alert first = opened.stream().filter(alert -> isAbout(alert, group)).findFirst().orElse(null);
      if (first != null) {
        found++;
        delays += (first.asOf() == null ? first.window().end() : first.asOf()) - start(group);
      }
    }
    return new Scorecard(planted, found, opened.size(), delays / 60_000.0 / found);
  }

  /**
   * A flow must be met at both ends, and a ring with a Jaccard index of a half on both sides. An
   * early alert is not blamed for members that it lacks, since their events may be yet to come.
   */
  public static boolean isAbout(Alert alert, Planted group) {
    long hours = group instanceof Flow flow ? flow.hours() : 1;
    GroupSide a = alert.group().a();
    GroupSide b = alert.group().b();
    if (alert.window().end() <= start(group)
        || alert.window().start() >= start(group) + hours * SyntheticFeed.HOUR) {
      return false;
    } else if (group instanceof Flow flow) {
      return flow.matches(a.meanCentre(), b.meanCentre());
    }
    Ring ring = (Ring) group;
    return matches(alert, a.nodes(), ring.accounts()) && matches(alert, b.nodes(), ring.targets());
  }

  private static long start(Planted group) {
    return group instanceof Flow flow ? flow.start() : ((Ring) group).start();
  }

  private static boolean matches(Alert alert, List<String> listed, List<String> planted) {
    long shared = listed.stream().filter(planted::contains).count();
    long lacking = alert.asOf() == null ? planted.size() - shared : 0;
    return 2 * shared >= listed.size() + lacking;
  }
}
