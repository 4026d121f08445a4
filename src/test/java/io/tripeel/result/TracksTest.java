package io.tripeel.result;

import static io.tripeel.result.Samples.best;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracksTest {
  private static final Group RING = group("a b c d", "w x y z");

  private byte[] state;

  /** The tracks of these groups, with the state stored and read again for each window. */
  private List<String> follow(Window window, Group... groups) {
    List<SubgraphResult> subgraphs = new ArrayList<>();
    for (Group group : groups) {
      subgraphs.add(best("p" + subgraphs.size(), window, group));
    }
    Tracks tracks = Tracks.read(state);
    List<SubgraphResult> followed = tracks.follow(SubgraphResults.markRepeats(subgraphs));
    state = tracks.write();
    return followed.stream().map(SubgraphResult::track).toList();
  }

  private static Group numbered(String name, int first, int size) {
    String nodes =
        IntStream.range(first, first + size)
            .mapToObj(i -> name + i)
            .collect(Collectors.joining(" "));
    return group(nodes, nodes.replace(name, name + "'"));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50, 2_000})
  void aGroupThatDriftsByATenthKeepsItsTrackAndNoOtherJoinsIt(int size) {
    Set<String> ofDrifter = new HashSet<>();
    Set<String> ofOthers = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      List<String> tracks =
          follow(hour(i), numbered("new" + i + "-", 0, size), numbered("u", i * size / 10, size));
      ofOthers.add(tracks.get(0));
      ofDrifter.add(tracks.get(1));
    }
    assertThat(ofDrifter).hasSize(1).doesNotContainAnyElementsOf(ofOthers);
    assertThat(ofOthers).hasSize(100);
  }

  @Test
  void aTrackOutlastsAWeeksPauseButNotNineDays() {
    List<String> first = follow(hour(0), RING);
    assertThat(follow(hour(7 * 24), RING)).isEqualTo(first);
    assertThat(follow(hour(16 * 24), RING)).isNotEqualTo(first);
  }

  @Test
  void longWindowsMayPauseForLonger() {
    long week = 7 * 86_400_000L;
    assertThat(follow(new Window(0, week), RING))
        .isEqualTo(follow(new Window(4 * week, 5 * week), RING));
  }

  @Test
  void patternsShareATrackButGroupsWithOneSideOrHalfTheirMembersInCommonDoNot() {
    List<String> tracks =
        follow(
            Window.ALL,
            RING,
            group("d c b a", "w x y z"),
            group("a b c d e", "w x y z"),
            group("a b c d", "p q r s"),
            group("w x y z", "a b c d"),
            group("a b m n", "w x o p"));
    assertThat(tracks.subList(0, 3)).containsOnly(tracks.get(0));
    assertThat(tracks.subList(2, 6)).doesNotHaveDuplicates();
  }

  @Test
  void oneOddWindowDoesNotLeadATrackAway() {
    List<String> first = follow(hour(0), RING);
    assertThat(follow(hour(1), group("a b e", "w x y z"))).isEqualTo(first);
    assertThat(follow(hour(2), group("c d", "w x y z"))).isEqualTo(first);
  }

  @Test
  void aGroupMayDriftOnWhileItPausesForTwoWindows() {
    Set<String> tracks = new HashSet<>();
    IntStream.range(0, 60)
        .filter(i -> i % 10 < 8)
        .forEach(i -> tracks.addAll(follow(hour(i), numbered("u", 2 * i, 20))));
    assertThat(tracks).hasSize(1);
  }

  @Test
  void stateIsBoundedAndALastingTrackSurvivesACrowdOfPassingOnes() {
    Set<String> ofRing = new HashSet<>();
    Random random = new Random(1);
    for (int i = 0; i < 130; i++) {
      if (i < 10 || i % 24 == 0) {
        ofRing.addAll(follow(hour(i), RING));
      } else {
        int crowd = i < 30 ? 5 : 50;
        follow(
            hour(i),
            random.ints(crowd).mapToObj(n -> numbered(n + "-", 0, 2)).toArray(Group[]::new));
      }
    }
    assertThat(ofRing).hasSize(1);
    assertThat(state.length).isBetween(1_000 * 42, 1_000 * 42 + 100);
  }

  @Test
  void storedStateOfVersionOneIsReadAndALaterVersionIsRefused() {
    state =
        HexFormat.of()
            .parseHex("01000000010123456789abcdef00000195598456800000000101e0371f19ff0109c36fa8ff");
    assertThat(follow(hour(1), group("a", "x"))).containsExactly("0123456789abcdef");
    assertThatThrownBy(() -> Tracks.read(new byte[] {2})).hasMessageContaining("version 2");
  }
}
