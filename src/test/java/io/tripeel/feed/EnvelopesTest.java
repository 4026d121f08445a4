package io.tripeel.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.reader.MessageParser;
import io.tripeel.feed.schema.Role;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records inside something else: Connect's and Debezium's envelopes, exports, Kafka's metadata. */
class EnvelopesTest {
  private static final String ROW = "{'user':'ann','item':'tea','time':1500000000}";
  private static final long TIME = 1_500_000_000_000L;

  private static RecordingSink messages(FeedOptions.Builder options, String... messages) {
    return RecordingSink.messages(
        options,
        Arrays.stream(messages)
            .map(text -> text == null ? null : text.replace("ROW", ROW).replace('\'', '"'))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'schema':{'type':'struct','fields':[{'field':'user','type':'string'}]},'payload':ROW}",
        "{'schema':null,'payload':ROW}",
        "{'schema':{'type':'string'},'payload':'{\\'user\\':\\'ann\\',\\'item\\':\\'tea\\',\\'time\\':1500000000}'}",
        "{'before':null,'after':ROW,'source':{'ts_ms':7},'op':'c','ts_ms':8}",
        "{'schema':{},'payload':{'before':null,'after':ROW,'source':{},'op':'r'}}",
        "{'after':'{\\'user\\':\\'ann\\',\\'item\\':\\'tea\\'}','source':{'ts_ms':1500000000000},'op':'c','ts_ms':8}",
        "{'user':'ann','item':'tea','__op':'c','__deleted':'false','__source_ts_ms':1500000000000}",
        "{'name':'export','tags':['old'],'sales':[ROW]}",
        "{'took':3,'hits':{'total':1,'hits':[{'_id':'1','_source':ROW}]}}",
        "{'kind':'Listing','data':{'children':[{'kind':'t1','data':ROW}]}}",
        "{'shops':{'list':[{'name':'north','staff':[{'a':1}],'sales':[ROW]}]}}"
      })
  void findsTheRecord(String message) {
    RecordingSink heard = messages(FeedOptions.builder(), message);
    assertThat(heard.records()).isEqualTo(1);
    assertThat(heard.cross()).containsExactly("ann>tea");
    assertThat(heard.events.get(0).time()).isEqualTo(TIME);
    assertThat(RecordingSink.text(message.replace("ROW", ROW).replace('\'', '"')).events)
        .isEqualTo(heard.events);
  }

  @Test
  void whatIsNoNewRowIsSkippedAndCounted() {
    RecordingSink heard =
        messages(
            FeedOptions.builder(),
            "{'before':ROW,'after':ROW,'source':{},'op':'u'}",
            "{'before':ROW,'after':null,'source':{},'op':'d'}",
            "{'source':{},'op':'t'}",
            "{'database':'d','table':'t','type':'update','data':ROW}",
            "{'user':'ann','item':'tea','time':1,'__deleted':'true'}",
            null,
            "{'schema':null,'payload':null}",
            "{'schema':{'name':'io.debezium.connector.common.Heartbeat'},'payload':{'ts_ms':1}}");
    assertThat(heard.records()).isEqualTo(8);
    assertThat(heard.skips)
        .containsExactly(
            "not a new row",
            "not a new row",
            "not a new row",
            "not a new row",
            "not a new row",
            "tombstone",
            "tombstone",
            "service notice");
  }

  @Test
  void anEdgesOwnOpIsNoChangeEvent() {
    assertThat(
            messages(
                    FeedOptions.builder(),
                    "{'time':1,'kind':'a','op':'add','source':{'id':'x'},'target':{'id':'y'}}")
                .events
                .get(0)
                .edges())
        .containsExactly(new Edge(EdgeKind.ADD_A, "x", "y"));
  }

  @Test
  void logicalTypesAreReadByTheSchema() {
    String message =
        """
        {'schema':{'fields':[{'field':'after','fields':[
          {'field':'rating','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'1'}},
          {'field':'%s','name':'io.debezium.time.%s'}]}]},
         'payload':{'op':'c','source':{},'after':{'user':'ann','item':'tea','rating':'%s','%1$s':%d}}}""";
    RecordingSink heard =
        messages(
            FeedOptions.builder().timeZone(ZoneId.of("+02:00")),
            message.formatted("time", "MicroTimestamp", "LQ==", 1_500_007_200_000_000L),
            message.formatted("date", "Date", "LQ==", 17_361),
            message.formatted("date", "Date", "?", 17_361));
    assertThat(heard.events)
        .extracting(Event::time)
        .containsExactly(TIME, Instant.parse("2017-07-13T22:00:00Z").toEpochMilli());
    assertThat(heard.events.get(0).edges())
        .containsExactly(new Edge(EdgeKind.CROSS, "ann", "tea", 4.5));
    assertThat(heard.reasons()).containsExactly("bad number");
  }

  private static RecordingSink stamped(FeedOptions.Builder options, String message) {
    RecordingSink heard = new RecordingSink(options.build());
    MessageParser parser = new MessageParser(options.build());
    assertThat(parser.understanding()).isEmpty();
    parser.parse(message.replace('\'', '"').getBytes(UTF_8), 77, heard);
    heard.report.addAll(parser.understanding());
    return heard;
  }

  @Test
  void onlyAMessageWithoutATimeTakesItsTimestamp() {
    RecordingSink bare = stamped(FeedOptions.builder(), "{'user':'ann','item':'tea'}");
    assertThat(bare.events).extracting(Event::time).containsExactly(77L);
    assertThat(bare.report.get(0)).contains("read as ratings", "Kafka timestamp");
    assertThat(stamped(FeedOptions.builder(), ROW).events)
        .extracting(Event::time)
        .containsExactly(TIME);
    assertThat(stamped(FeedOptions.builder().column(Role.TIME, "none"), ROW).events)
        .extracting(Event::time)
        .containsExactly(77L);
    assertThat(stamped(FeedOptions.builder().column(Role.TIME, "tiem"), ROW).reasons())
        .containsExactly("no time");
    assertThat(stamped(FeedOptions.builder(), "{'user':'ann','item':'tea','time':null}").reasons())
        .containsExactly("no time");
  }
}
