package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.reader.MessageParser;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputLimits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MessageParserTest {
  private static final List<String> SAMPLES =
      List.of(
          "{\"time\":\"2020-05-17T12:00:00+02:00\",\"from_lat\":48.1,\"from_lon\":11.5,\"to_lat\":48.2,\"to_lon\":11.6}",
          "{\"time\":1589716800,\"kind\":\"a\",\"from\":\"x\",\"to\":\"y\",\"action\":\"add\",\"weight\":2.5,\"scope\":\"s\"}",
          "{\"data\":[{\"id\":\"1\",\"author_id\":\"2\",\"created_at\":\"Sun May 17 12:00:00 +0000 2020\",\"text\":\"#é @b\"}]}",
          "{\"did\":\"d\",\"time_us\":1,\"commit\":{\"operation\":\"create\",\"collection\":\"app.bsky.feed.repost\",\"record\":{\"subject\":{\"uri\":\"at://e/f\"}}}}",
          "{\"event\":\"update\",\"payload\":\"{\\\"created_at\\\":1,\\\"account\\\":{\\\"acct\\\":\\\"a\\\"},\\\"content\\\":\\\"<p>#b</p>\\\"}\"}",
          "user;item;rating;time\r\n1;\"a;b\";4,5;5/17/2020 1:02:03 PM\r\n2;c;3;5/18/2020 1:02:03 AM\r\n",
          "{\"schema\":{\"fields\":[{\"field\":\"after\",\"fields\":[{\"field\":\"date\",\"name\":\"io.debezium.time.Date\"}]}]},\"payload\":{\"op\":\"c\",\"after\":{\"date\":17000,\"from\":\"POINT (1 2)\",\"to\":\"POINT (3 4)\"}}}",
          "1::2::3::1500000000\n4::5::1::1500000001\n");

  private static RecordingSink read(String... messages) {
    return RecordingSink.messages(FeedOptions.builder(), messages);
  }

  @Test
  void readsEveryKindOfEdge() {
    RecordingSink heard =
        read(
            "{\"time\":5,\"from\":0,\"to\":0,\"weight\":2.5,\"scope\":\"north\"}",
            "{\"time\":5,\"kind\":\"a\",\"from\":\"x\",\"to\":\"y\"}",
            "{\"time\":5,\"kind\":\"B\",\"source\":\"x\",\"target\":\"y\"}",
            "{\"time\":5,\"kind\":\"physical\",\"from\":\"x\",\"to\":\"y\"}",
            "{\"time\":5,\"kind\":\"conceptual\",\"from\":\"x\",\"to\":\"y\"}",
            "{\"time\":5,\"kind\":\"a\",\"from\":\"x\",\"to\":\"y\",\"action\":\"add\"}",
            "{\"time\":5,\"kind\":\"b\",\"from\":\"y\",\"to\":\"x\",\"action\":\"remove\"}");
    assertThat(heard.events.get(0))
        .isEqualTo(
            new Event(
                FeedKind.EDGES, "north", 5000, List.of(new Edge(EdgeKind.CROSS, "0", "0", 2.5))));
    assertThat(heard.events.subList(1, 7))
        .flatExtracting(Event::edges)
        .containsExactlyElementsOf(
            List.of(
                    EdgeKind.SIDE_A,
                    EdgeKind.SIDE_B,
                    EdgeKind.PHYSICAL,
                    EdgeKind.CONCEPTUAL,
                    EdgeKind.ADD_A,
                    EdgeKind.REMOVE_B)
                .stream()
                .map(kind -> new Edge(kind, "x", "y"))
                .toList());
  }

  @Test
  void rejectsEachBadMessageWithItsReason() {
    RecordingSink heard =
        read(
            "",
            " \n",
            "{\"time\":5,\"from\":",
            "hello",
            "{\"colour\":1}",
            "{\"from\":1,\"to\":2}",
            "{\"time\":\"3/4/2020\",\"from\":1,\"to\":2}",
            "{\"time\":5,\"from\":1,\"to\":2,\"weight\":-1}",
            "{\"time\":5,\"from\":1,\"to\":2,\"weight\":NaN}",
            "{\"time\":5,\"from\":1,\"to\":2,\"kind\":\"c\"}",
            "{\"time\":5,\"from\":null,\"to\":2}",
            "{\"tripeel\":2}",
            "{\"a\":".repeat(100_000) + "1" + "}".repeat(100_000),
            "{\"time\":5,\"to\":2,\"from\":\"" + "x".repeat(InputLimits.ID_CHARS + 1) + "\"}",
            "x".repeat(InputLimits.VALUE_BYTES + 1));
    assertThat(heard.reasons())
        .containsExactly(
            "empty message",
            "empty message",
            "bad JSON",
            "unknown layout",
            "unknown layout",
            "no time",
            "ambiguous time",
            "bad weight",
            "bad number",
            "unknown kind",
            "missing field",
            "unknown layout",
            "too large",
            "too large",
            "too large");
    assertThat(heard.rejections)
        .allMatch(rejection -> rejection.text().length() <= InputLimits.QUOTED_BYTES + 3);
  }

  @Test
  void readsLinesWhoseColumnsAreNumbered() {
    FeedOptions.Builder options =
        FeedOptions.builder().column(Role.USER, "2").column(Role.ITEM, "3").column(Role.TIME, "1");
    RecordingSink heard =
        RecordingSink.messages(options, "2020-05-17 12:00:00,u,\"a,b\",extra", "7::v::c\n", "7,w");
    assertThat(heard.cross()).containsExactly("u>a,b", "v>c");
    assertThat(heard.reasons()).containsExactly("too few fields");
  }

  @Test
  void sideEdgesJoinWhicheverFeedIsSet() {
    RecordingSink heard =
        RecordingSink.messages(
            FeedOptions.builder().feed(FeedKind.RATINGS), SAMPLES.get(1), SAMPLES.get(0));
    assertThat(heard.events).extracting(Event::feed).containsExactly(FeedKind.RATINGS);
    assertThat(heard.reasons()).containsExactly("unknown layout");
  }

  @Test
  void columnsNameNestedKeysAndAServicesScope() {
    assertThat(
            RecordingSink.messages(
                    FeedOptions.builder()
                        .column(Role.USER, "who.n")
                        .column(Role.ITEM, "what")
                        .column(Role.TIME, "at"),
                    "{\"who\":{\"n\":\"u\"},\"what\":\"i\",\"at\":1}")
                .cross())
        .containsExactly("u>i");
    assertThat(
            RecordingSink.messages(
                    FeedOptions.builder().column(Role.SCOPE, "lang"),
                    "{\"created_at\":1,\"text\":\"#a\",\"lang\":\"fi\",\"user\":{\"screen_name\":\"u\"}}")
                .events)
        .extracting(Event::scope)
        .containsExactly("fi");
  }

  private static byte[] mutant(Random random) {
    byte[] bytes = SAMPLES.get(random.nextInt(SAMPLES.size())).getBytes(UTF_8);
    byte[] marks = "{}[]\",:;\\\n\r\t 0123456789-+.eE#@/".getBytes(UTF_8);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0 ? (byte) random.nextInt() : marks[random.nextInt(marks.length)];
    }
    return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  @Test
  void noDamageMakesAMessageThrowOrVanish() {
    Random random = new Random(2);
    FeedOptions lines =
        FeedOptions.builder()
            .column(Role.USER, "1")
            .column(Role.ITEM, "2")
            .column(Role.TIME, "4")
            .build();
    for (FeedOptions options : List.of(FeedOptions.defaults(), lines)) {
      MessageParser parser = new MessageParser(options);
      RecordingSink heard = new RecordingSink(options);
      for (int i = 0; i < 10_000; i++) {
        int before = heard.records();
        parser.parse(mutant(random), heard);
        assertThat(heard.records()).isGreaterThan(before);
      }
      assertThat(heard.window().triple().cross().edgeCount()).isPositive();
      assertThat(heard.reasons().stream().distinct()).hasSizeBetween(3, 16);
    }
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() {
    Random random = new Random(3);
    int read = 0;
    for (int i = 0; i < 1000; i++) {
      try {
        read += RecordingSink.bytes(mutant(random), FeedOptions.defaults()).events.size();
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining(".data: ");
      }
    }
    assertThat(read).isGreaterThan(100);
  }

  @Test
  void punctuationInAPostIsNotItsSeparator() {
    FeedOptions.Builder options =
        FeedOptions.builder().column(Role.USER, "1").column(Role.TIME, "2").column(Role.TEXT, "3");
    assertThat(RecordingSink.messages(options, "ann,7,#x a; b; c", "bob;7;#y a, b, c").cross())
        .containsExactly("ann>x", "bob>y");
  }

  @Test
  void aColumnThatOneTopicLacksIsNotCalledIdle() {
    FeedOptions options = FeedOptions.builder().column(Role.TIME, "seen").build();
    MessageParser parser = new MessageParser(options);
    RecordingSink heard = new RecordingSink(options);
    parser.parse("{\"from\":1,\"to\":2,\"date\":\"2024-03-05\"}".getBytes(UTF_8), heard);
    assertThat(parser.understanding()).isNotEmpty().noneMatch(line -> line.contains("no effect"));
  }
}
