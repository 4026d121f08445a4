package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.reader.ItemNames;
import io.tripeel.mine.Pattern;
import io.tripeel.window.WindowNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RatingsTest {
  private static final String TABLE =
      "userId,movieId,rating,timestamp\n1,7,5,0\n2,7,2.5,0\n2,7,1,0\n2,8,,0\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "userId,movieId,rating,timestamp\n5,007,4.5,1500000000",
        "5::007::4.5::1500000000",
        "5\t007\t4.5\t1500000000\n",
        "% bipartite\n  5   007 4.5 1500000000 \n",
        "# user item rating time\n5 007 4.5 1500000000\n",
        "\"User-ID\";\"ISBN\";\"Book-Rating\";\"Date\"\n\"5\";\"007\";\"4,5\";\"14.07.2017 02:40\"",
        "user_id|item_id|stars|rated_at\n5.0|007|4.5|1500000000000",
        "{\"reviewerID\":\"5\",\"reviewerName\":\"A\",\"asin\":\"007\",\"overall\":4.5,\"reviewTime\":\"07 14, 2017\",\"unixReviewTime\":1500000000}",
        "[{\"user\":{\"id\":5},\"business_id\":\"007\",\"stars\":4.5,\"text\":\"#good\",\"date\":\"2017-07-14 02:40:00\"}]"
      })
  void readsEachLayout(String file) {
    RecordingSink heard = RecordingSink.text(file);
    assertThat(heard.records()).isEqualTo(1);
    assertThat(heard.events.get(0).feed()).isEqualTo(FeedKind.RATINGS);
    assertThat(heard.events.get(0).time()).isEqualTo(1_500_000_000_000L);
    assertThat(heard.events.get(0).edges())
        .containsExactly(new Edge(EdgeKind.CROSS, "5", "007", 4.5));
  }

  @Test
  void weighsAndFiltersAsTold() {
    assertThat(RecordingSink.text(TABLE).cross()).containsExactly("1>7", "2>7", "2>8");
    assertThat(RecordingSink.text(TABLE, FeedOptions.builder().weight(Weighting.COUNT)).cross())
        .containsExactly("1>7", "2>7*2.0", "2>8");
    assertThat(RecordingSink.text(TABLE, FeedOptions.builder().weight(Weighting.VALUE)).cross())
        .containsExactly("1>7*5.0", "2>7*3.5");
    RecordingSink good = RecordingSink.text(TABLE, FeedOptions.builder().minRating(2.5));
    assertThat(good.cross()).containsExactly("1>7", "2>7");
    assertThat(good.skips).containsExactly("below --min-rating", "no rating");
  }

  @Test
  void patternsFollowTheSideNetworksThatThereAre() {
    WindowNetwork bare = RecordingSink.text(TABLE).window();
    assertThat(bare.query().patterns()).containsExactly(Pattern.DENSE);
    assertThat(bare.notes()).anyMatch(note -> note.contains("--a"));
    assertThat(
            RecordingSink.text(TABLE, FeedOptions.builder().standingA("1", "2"))
                .window()
                .query()
                .patterns())
        .containsExactly(Pattern.OCD_A);
    assertThat(
            RecordingSink.text(TABLE, FeedOptions.builder().standingA("1", "2").standingB("7", "8"))
                .window()
                .query()
                .patterns())
        .containsExactly(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B);
  }

  @Test
  void itemsTakeTheirNamesFromACatalogueOrAColumn(@TempDir Path folder) throws IOException {
    Path films =
        Files.writeString(
            folder.resolve("films.csv"), "movieId,title,genres\n7,\"Up; Down, Again\",A|B\n");
    WindowNetwork window =
        RecordingSink.text(TABLE, FeedOptions.builder().itemNames(ItemNames.read(films))).window();
    assertThat(window.nodeB("7").name()).isEqualTo("Up; Down, Again");
    assertThat(window.nodeA("7").name()).isNull();
    assertThat(
            RecordingSink.text("user,item_id,item_name,time\n1,7,Kettle,0\n")
                .window()
                .nodeB("7")
                .name())
        .isEqualTo("Kettle");
  }
}
