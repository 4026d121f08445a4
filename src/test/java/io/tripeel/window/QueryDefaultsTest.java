package io.tripeel.window;

import static io.tripeel.mine.Pattern.CDC;
import static io.tripeel.mine.Pattern.DENSE;
import static io.tripeel.mine.Pattern.OCD_A;
import static io.tripeel.mine.Pattern.OCD_B;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import org.junit.jupiter.api.Test;

class QueryDefaultsTest {
  private static final String FLOWS = "time,source,target\n0,a1,b1\n0,a1,b2\n0,a2,b1\n0,a2,b2\n";

  private static final String STATIONS =
      "starttime,from_station_id,to_station_id\n0,1,11\n0,1,12\n0,2,11\n0,2,12\n";

  /** The centres of four districts, two and two about 900 m apart. */
  private static final String CENTROIDS =
      """
      time,from_lat,from_lon,to_lat,to_lon
      0,48.150,11.560,48.120,11.600
      0,48.150,11.560,48.126,11.608
      0,48.156,11.568,48.120,11.600
      0,48.156,11.568,48.126,11.608
      """;

  private static Subgraph first(WindowNetwork window) {
    return Miner.mine(window.triple(), window.query()).get(0);
  }

  @Test
  void whereNoSideHasEdgesDenseComesFirstAndANoteSaysWhy() {
    for (String input : new String[] {FLOWS, STATIONS, CENTROIDS}) {
      WindowNetwork window = RecordingSink.text(input).window();

      assertThat(window.query().patterns()).containsExactly(DENSE, CDC, OCD_A, OCD_B);
      assertThat(first(window)).matches(found -> found.pattern() == DENSE && found.density() == 2);
      assertThat(window.notes()).anyMatch(note -> note.matches("neither side has edges.*first"));
    }
  }

  @Test
  void oneSideWithoutEdgesIsEnough() {
    FeedOptions.Builder options = FeedOptions.builder().standingA("a1", "a2");
    WindowNetwork half = RecordingSink.text(FLOWS, options).window();
    WindowNetwork whole = RecordingSink.text(FLOWS, options.standingB("b1", "b2")).window();

    assertThat(half.query().patterns()).startsWith(DENSE);
    assertThat(half.notes()).singleElement().asString().startsWith("side B has no edges");
    assertThat(whole.query().patterns()).containsExactly(CDC, OCD_A, OCD_B);
    assertThat(whole.notes()).isEmpty();
  }

  @Test
  void patternsThatWereAskedForStayAndGetTheNote() {
    WindowNetwork window = RecordingSink.text(STATIONS).window(Query.of(CDC));

    assertThat(window.query().patterns()).containsExactly(CDC);
    assertThat(window.notes()).anyMatch(note -> note.matches(".*neighbours.*--pattern dense.*"));
    assertThat(RecordingSink.text(FLOWS).window(Query.of(DENSE)).notes()).isEmpty();
  }

  @Test
  void aRadiusMakesNeighboursOfCellsThatDoNotTouch() {
    for (double radius : new double[] {500, 1500}) {
      WindowNetwork window =
          RecordingSink.text(CENTROIDS, FeedOptions.builder().radius(radius)).window(Query.of(CDC));

      assertThat(first(window).density()).isEqualTo(radius > 900 ? 2 : 1);
      assertThat(first(window).a().nodes()).allMatch(id -> id.startsWith("8a"));
    }
  }
}
