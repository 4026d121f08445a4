package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.schema.Role;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which a sound file could give a wrong answer without a word. */
class MisreadTest {
  private static List<String> times(RecordingSink heard) {
    return heard.events.stream()
        .map(event -> Instant.ofEpochMilli(event.time()).toString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "screen_name,user_name",
        "user.handle,user.name",
        "author_id,author_name",
        "user_id,user_name",
        "user_id,display_name",
        "author_channel_id,author",
        "username,name"
      })
  void twoPeopleWithOneDisplayNameStayTwo(String columns) {
    assertThat(
            RecordingSink.text(columns + ",time,text\na1,Pot Fan,0,#x\na2,Pot Fan,0,#x\n").cross())
        .containsExactly("a1>x", "a2>x");
    assertThat(RecordingSink.text(columns + ",time,text\na1,Pat,0,#x\na2,Pat,0,#x\n").cross())
        .containsExactly("a1>x", "a2>x");
  }

  @ParameterizedTest
  @CsvSource({
    "@name.fr, name.fr",
    "@jo.doe!, jo.doe",
    "@a-b.example.co.uk., a-b.example.co.uk",
    "@bob.Thanks, bob",
    "@bob...and, bob",
    "@bob-thanks, bob",
    "@jo.doe@host.example, jo.doe@host.example"
  })
  void aMentionIsAWholeHandle(String text, String handle) {
    assertThat(RecordingSink.text("author,time,text\n0,0," + text + "\n").sideA())
        .containsExactly("0-" + handle);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[deleted]", "[removed]", "Deleted User", "NULL", "nan"})
  void aPlaceholderIsNoAccount(String user) {
    assertThat(RecordingSink.text("user,item,time\n" + user + ",x,0\nNan,x,0\n"))
        .satisfies(
            heard -> {
              assertThat(heard.skips).containsExactly("no account");
              assertThat(heard.cross()).containsExactly("Nan>x");
            });
    assertThat(RecordingSink.text("username,user_id,text,time\n" + user + ",7,#x,0\n").cross())
        .containsExactly("7>x");
  }

  @Test
  void idsThatLookAlikeAreOneNode() {
    assertThat(
            RecordingSink.text(
                    "time,from,to\n0,Main St,caf\u00e9\n0,Main\u00a0St,cafe\u0301\n0,[deleted],x\n")
                .cross())
        .containsExactly("Main St>caf\u00e9");
  }

  @Test
  void statedWeightsAreSummedByDefault() {
    String rows = "time,kind,from,to,weight\n0,,a,x,1\n0,,a,x,1\n0,,b,x,\n0,a,a,b,\n";
    RecordingSink heard = RecordingSink.text(rows);
    assertThat(heard.cross()).containsExactly("a>x*2.0");
    assertThat(heard.skips).containsExactly("no weight");
    assertThat(RecordingSink.text(rows + "0,,c,x,2.5\n").cross())
        .containsExactly("a>x*2.0", "c>x*2.5");
    assertThat(RecordingSink.text(rows, FeedOptions.builder().weight(Weighting.DISTINCT)).cross())
        .containsExactly("a>x", "b>x");
    assertThat(RecordingSink.text("time,from,to,weight\n0,a,x,\n0,a,x,\n").cross())
        .containsExactly("a>x");
  }

  @Test
  void weighingByValueNeedsValues() {
    FeedOptions.Builder byValue = FeedOptions.builder().weight(Weighting.VALUE);
    assertThatThrownBy(() -> RecordingSink.text("time,from,to,euros\n0,a,x,5\n", byValue))
        .hasMessageContaining("--column weight=");
    assertThat(
            RecordingSink.text("time,from_zone,to_zone,trips\n0,a,x,5\n0,b,x,\n", byValue).cross())
        .containsExactly("a>x*5.0");
    assertThat(RecordingSink.text("{\"time\":0,\"from\":1,\"to\":2}", byValue).report)
        .anyMatch(line -> line.contains("--weight value finds no weights"));
    assertThat(RecordingSink.text("time,from,to,amount\n0,a,x,5\n").report)
        .anyMatch(line -> line.contains("'amount' is not counted; --weight value"));
    assertThat(RecordingSink.text("time,from_zone,to_zone,trips\n0,a,x,5\n").report)
        .anyMatch(line -> line.contains("'trips' is not counted"));
  }

  @Test
  void eachTimeIsReadInItsOwnZone() {
    String rows =
        "user,item,time,tz\na,x,2024-07-01 12:00,Europe/Paris\na,x,2024-07-01 12:00,-0400\na,x,2024-07-01 12:00Z,Mars\na,x,2024-07-01 12:00,UTC\na,x,2024-07-01 12:00,Mars\n";
    RecordingSink heard = RecordingSink.text(rows);
    assertThat(times(heard))
        .containsExactly(
            "2024-07-01T10:00:00Z",
            "2024-07-01T16:00:00Z",
            "2024-07-01T12:00:00Z",
            "2024-07-01T12:00:00Z");
    assertThat(heard.rejections)
        .singleElement()
        .extracting(Rejection::detail)
        .asString()
        .contains("'Mars'", "--time-zone");
    assertThat(times(RecordingSink.text(rows, FeedOptions.builder().timeZone(ZoneId.of("+01:00")))))
        .endsWith("2024-07-01T11:00:00Z");
    assertThat(
            times(
                RecordingSink.text(
                    "user,item,time_utc,timezone\na,x,2024-07-01 12:00,Europe/Paris\n")))
        .containsExactly("2024-07-01T12:00:00Z");
    assertThat(RecordingSink.text("user,item,time,timezone\na,x,2024-07-01 12:00,Nowhere\n").notes)
        .singleElement()
        .asString()
        .contains("'timezone'", "--time-zone");
  }

  @Test
  void yearsAndTimetableClocksAreReadAsSuch() {
    assertThat(times(RecordingSink.text("from,to,time\na,x,1998\na,y,2019\n")))
        .containsExactly("1998-01-01T00:00:00Z", "2019-01-01T00:00:00Z");
    assertThat(
            times(
                RecordingSink.text(
                    "from,to,date,time\na,x,1/15/2024 12:00:00 AM,5\na,x,1/15/2024 12:00:00 AM,1517.0\n")))
        .containsExactly("2024-01-15T00:05:00Z", "2024-01-15T15:17:00Z");
    assertThat(RecordingSink.text("from,to,date,time\na,x,2024-01-15,5\n").reasons())
        .containsExactly("bad time");
  }

  @Test
  void aColumnThatHoldsSomethingElseIsLeftOutWithANote() {
    RecordingSink heard =
        RecordingSink.text(
            "time,src,dst,type,action\n0,a,x,TCP,allow\n0,b,x,A,deny\n0,c,x,UDP,allow\n");
    assertThat(heard.cross()).containsExactly("a>x", "b>x", "c>x");
    assertThat(heard.notes).hasSize(2);
    assertThat(heard.report.get(0)).contains("from=src").doesNotContain("kind=");
    assertThat(
            RecordingSink.text("time,from,to,kind\n0,a,x,cross\n0,a,b,a\n0,a,y,crss\n").reasons())
        .containsExactly("unknown kind");
  }

  @Test
  void displayNamesWithNothingBetterGetAWarning() {
    assertThat(warnings("name,text,time\nPot Fan,#a,1500000000\n", FeedOptions.builder()))
        .singleElement()
        .asString()
        .contains("'Pot Fan'", "--column user");
  }

  @Test
  void aLocationBesideTwoEndsMakesNoTrip() {
    assertThat(
            RecordingSink.text(
                    "time,source,target,source_location,target_location\n0,ann,bob,Oslo,Rome\n")
                .cross())
        .containsExactly("ann>bob");
  }

  private static List<String> warnings(String content, FeedOptions.Builder options) {
    return RecordingSink.text(content, options).report.stream()
        .filter(line -> line.contains(": warning: "))
        .map(line -> line.replaceFirst(".*: warning: ", ""))
        .toList();
  }

  @Test
  void aFlagWithNoEffectGetsAWarning() {
    String posts = "user,time,text\nann,1500000000,#rain\n";
    assertThat(
            warnings(
                posts,
                FeedOptions.builder()
                    .minRating(3.0)
                    .resolution(9)
                    .keepLoops(true)
                    .column(Role.RATING, "user")
                    .column(Role.USER, "user")))
        .containsExactly(
            "--resolution has no effect on posts",
            "--keep-loops has no effect on posts",
            "--min-rating has no effect on posts",
            "--column rating has no effect on posts");
    assertThat(
            warnings(
                posts,
                FeedOptions.builder().standingA("x", "y").excludedB(List.of("#Snow", "#Rain"))))
        .satisfiesExactly(
            a -> assertThat(a).startsWith("--a has no effect"),
            snow -> assertThat(snow).startsWith("excluding #Snow has no effect"));
    assertThat(
            warnings(
                posts,
                FeedOptions.builder()
                    .standingA("@Ann", "y")
                    .sideB(Set.of(SideB.HASHTAGS, SideB.LINKS))))
        .isEmpty();
    assertThat(
            warnings(
                "user,item,time\na,7,1500000000\n",
                FeedOptions.builder().itemNames(Map.of("007", "Bond"))))
        .singleElement()
        .asString()
        .startsWith("--names");
    assertThat(
            warnings(
                "time,from_zone,to_zone,n\n1500000000,1,2,3\n",
                FeedOptions.builder().precision(3).column(Role.WEIGHT, "n")))
        .satisfiesExactly(
            weight -> assertThat(weight).contains("without --weight value"),
            precision -> assertThat(precision).contains("no coordinates"));
  }
}
