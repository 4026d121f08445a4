package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.mine.Query;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostsTest {
  private static final long NOON = Instant.parse("2020-05-17T12:00:00Z").toEpochMilli();

  private static RecordingSink json(String text) {
    return RecordingSink.text(text.replace('\'', '"'));
  }

  private static RecordingSink post(String text) {
    return RecordingSink.text("author,time,text\nann,0,\"" + text + "\"\n");
  }

  @Test
  void aTableGivesTagsAcrossMentionsAndCooccurrence() {
    RecordingSink heard =
        RecordingSink.text(
            """
            id,name,tweet_created,retweet_count,text
            1,Ann,2020-05-17 05:00:00 -0700,3,"RT @Bob: two
            lines, ""quoted"" #Rain #sun"
            2,bob,2020-05-17 05:00:00 -0700,0,#RAIN again @bob
            3,cy,2020-05-17 05:00:00 -0700,0,nothing
            """);
    assertThat(heard.events).extracting(Event::time).containsExactly(NOON, NOON);
    assertThat(heard.cross()).containsExactly("ann>rain", "ann>sun", "bob>rain");
    assertThat(heard.sideA()).containsExactly("ann-bob");
    assertThat(heard.sideB()).containsExactly("rain-sun");
    assertThat(heard.skips).containsExactly("no hashtag or mention");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#Straße #STRASSE'                         | strasse
          '#Café #Cafe\u0301 #ＣＡＦÉ'                    | café
          '#ΟΔΟΣ #οδος'                              | οδος
          '#İstanbul #istanbul'                      | istanbul
          'これは＃東京。'                            | 東京
          '#हिन्दी!'                                 | हिन्दी
          '#1 &#x27; a#b http://x.example/#part #a1' | a1
          'RT @bob: #whole #cu…'                     | whole
          'wait for it #soon…'                       | soon
          """)
  void findsAndFoldsHashtags(String text, String tag) {
    assertThat(post(text).cross()).containsExactly("ann>" + tag);
  }

  @Test
  void findsHandlesButNotAddresses() {
    assertThat(
            post("@bob.Thanks @cy@town.example and @di.bsky.social. Mail me@host.example").sideA())
        .containsExactly("ann-bob", "ann-cy@town.example", "ann-di.bsky.social");
  }

  @Test
  void manyHashtagsStayConnectedWithLinearlyManyEdges() {
    RecordingSink heard =
        post(IntStream.range(0, 5000).mapToObj(i -> "#t" + i).collect(Collectors.joining(" ")));
    assertThat(heard.events.get(0).edges())
        .filteredOn(edge -> edge.kind() == EdgeKind.SIDE_B)
        .hasSize(4 * 5000);
    assertThat(heard.window().triple().b().connects(IntStream.range(0, 5000).toArray())).isTrue();
  }

  @Test
  void readsTwitterVersion1() {
    RecordingSink heard =
        json(
            """
            {'created_at':'Sun May 17 12:00:00 +0000 2020','text':'RT @bob: #cu','user':{'id':1,'screen_name':'Ann'},
             'entities':{'hashtags':[{'text':'cu'}]},'retweeted_status':{'text':'short','user':{'screen_name':'bob'},
             'extended_tweet':{'full_text':'x','entities':{'hashtags':[{'text':'Cute'}],'user_mentions':[{'screen_name':'cy'}]}}}}
            {'limit':{'track':3}}
            {'delete':{'status':{'id':5}}}
            {'timestamp_ms':'1589716800000','full_text':'#cats','user':{'screen_name':'di'},'in_reply_to_screen_name':'ann',
             'quoted_status':{'text':'#dogs','user':{'screen_name':'ed'}}}
            """);
    assertThat(heard.events).extracting(Event::time).containsExactly(NOON, NOON);
    assertThat(heard.cross()).containsExactly("ann>cute", "di>cats");
    assertThat(heard.sideA()).containsExactly("ann-bob", "ann-cy", "ann-di", "di-ed");
    assertThat(heard.skips).containsExactly("service notice", "service notice");
  }

  @Test
  void readsTwitterVersion2PagesAndFlatLines() {
    RecordingSink heard =
        json(
            """
            {'data':[{'id':'7','author_id':'1','created_at':'2020-05-17T12:00:00.000Z','text':'RT',
               'referenced_tweets':[{'type':'retweeted','id':'6'}]},
              {'id':'8','author_id':'2','created_at':'never','text':'#x'}],
             'includes':{'users':[{'id':'1','username':'ann'},{'id':'2','username':'bob'}],
               'tweets':[{'id':'6','author_id':'2','text':'y','entities':{'hashtags':[{'tag':'Cats'}]}}]}}
            {'meta':{'result_count':0}}
            {'id':'9','author_id':'3','author':{'id':'3','username':'cy'},'created_at':'2020-05-17T12:00:00Z','text':'y',
             'entities':{'hashtags':[{'tag':'cats'}],'mentions':[{'username':'Ann','id':'1'}]}}
            """);
    assertThat(heard.cross()).containsExactly("ann>cats", "cy>cats");
    assertThat(heard.sideA()).containsExactly("ann-bob", "ann-cy");
    assertThat(heard.records()).isEqualTo(4);
    assertThat(heard.rejections.get(0).text()).startsWith("{\"id\":\"8\"");
  }

  @Test
  void longIdsStayExact() {
    RecordingSink heard =
        json(
            """
            {'data':{'id':'1','author_id':'9007199254740993','created_at':0,'text':'','entities':{'hashtags':[{'tag':'a'}],
              'mentions':[{'username':'bob','id':'9223372036854775807'}]}}}
            {'user_id':9223372036854775807,'time':0,'text':'#a'}
            {'user_id':'9.22337E+18','time':0,'text':'#a'}
            """);
    assertThat(heard.cross()).containsExactly("9007199254740993>a", "9223372036854775807>a");
    assertThat(heard.sideA()).containsExactly("9007199254740993-9223372036854775807");
    assertThat(heard.reasons()).containsExactly("rounded id");
  }

  @Test
  void readsMastodon() {
    RecordingSink heard =
        json(
            """
            [{'created_at':'2020-05-17T12:00:00Z','account':{'id':'1','acct':'ann'},'content':'','tags':[],
              'reblog':{'account':{'acct':'Bob@far.example'},'tags':[{'name':'Cats'}],'mentions':[{'id':'5','username':'cy','acct':'cy@far.example'}]}},
             {'event':'update','payload':'{\\'created_at\\':0,\\'account\\':{\\'acct\\':\\'di\\'},\\'content\\':\\'<p><a>#<span>dogs</span></a></p><p>x</p>\\'}'},
             {'event':'delete','payload':'12'}]
            """);
    assertThat(heard.cross()).containsExactly("ann>cats", "di>dogs");
    assertThat(heard.sideA()).containsExactly("ann-bob@far.example", "ann-cy@far.example");
    assertThat(heard.skips).containsExactly("service notice");
  }

  @Test
  void readsJetstream() {
    String start =
        "{'did':'did:plc:ann','time_us':1589716800000123,'kind':'commit','commit':{'operation':'create','collection':'app.bsky.";
    RecordingSink heard =
        json(
            start
                + "feed.post','record':{'text':'x','createdAt':'2099-01-01T00:00:00Z','tags':['Dogs'],"
                + "'reply':{'parent':{'uri':'at://did:plc:bob/app.bsky.feed.post/1'}},"
                + "'facets':[{'features':[{'tag':'Cats'}]},{'features':[{'did':'did:plc:cy'}]}]}}}\n"
                + start
                + "feed.repost','record':{'subject':{'uri':'at://did:plc:di/app.bsky.feed.post/2'}}}}\n"
                + start
                + "graph.follow','record':{'subject':'did:plc:ed'}}}\n"
                + start
                + "feed.like','record':{}}}\n"
                + "{'did':'did:plc:ann','time_us':1,'kind':'identity','identity':{}}");
    assertThat(heard.events).extracting(Event::time).containsOnly(NOON);
    assertThat(heard.cross()).containsExactly("did:plc:ann>cats", "did:plc:ann>dogs");
    assertThat(heard.sideA())
        .extracting(edge -> edge.substring(20))
        .containsExactly("bob", "cy", "di", "ed");
    assertThat(heard.events.get(2).edges().get(0).kind()).isEqualTo(EdgeKind.ADD_A);
    assertThat(heard.skips).containsExactly("not a post", "service notice");
  }

  @Test
  void readsBlueskysApi() {
    RecordingSink heard =
        json(
            """
        {'cursor':'c','feed':[{'post':{'uri':'at://did:a/app.bsky.feed.post/1','indexedAt':'2020-05-17T12:00:00Z',
          'record':{'text':'#x','createdAt':'2099-01-01T00:00:00Z','reply':{'parent':{'uri':'at://did:b/app.bsky.feed.post/2'}}}}}]}
        {'author':{'did':'did:b','handle':'b.fr'},'record':{'text':'#y','createdAt':'2020-05-17T12:00:00Z'}}
        {'records':[{'uri':'at://did:c/app.bsky.graph.follow/k','value':{'subject':'did:a','createdAt':'2020-05-17T12:00:00Z'}}]}
        """);
    assertThat(heard.events).extracting(Event::time).containsExactly(NOON, NOON, NOON);
    assertThat(heard.events.remove(2).edges())
        .containsExactly(new Edge(EdgeKind.FOLLOW, "did:c/k", "did:a"));
    assertThat(heard.cross()).containsExactly("did:a>x", "did:b>y");
    assertThat(heard.sideA()).containsExactly("did:a-did:b");
  }

  @Test
  void anUnfollowHasTheKeyOfItsFollow() {
    String old =
        "{'did':'did:a','time_us':1,'commit':{'operation':'%s','collection':'app.bsky.graph.follow','rkey':'k1'%s}}\n";
    String frame =
        "{'$type':'message','payload':{'$type':'network.bsky.jetstream.subscribeEvents#%s','did':'did:a','time':'2024-01-01T00:00:00Z','operation':'delete','collection':'app.bsky.%s','rkey':'k1'}}\n";
    RecordingSink heard =
        json(
            old.formatted("create", ",'record':{'subject':'did:b'}")
                + old.formatted("delete", "")
                + frame.formatted("commit", "graph.follow")
                + frame.formatted("commit", "feed.post"));
    assertThat(heard.events)
        .flatExtracting(Event::edges)
        .containsExactly(
            new Edge(EdgeKind.FOLLOW, "did:a/k1", "did:b"),
            new Edge(EdgeKind.UNFOLLOW, "did:a/k1", ""),
            new Edge(EdgeKind.UNFOLLOW, "did:a/k1", ""));
    assertThat(heard.skips).containsExactly("service notice");
  }

  @Test
  void aPostSaysHowItsHashtagsCameAbout() {
    assertThat(post("#a").events.get(0).edges())
        .containsExactly(new Edge(EdgeKind.CROSS, "ann", "a"));
    assertThat(post("#a #b").events.get(0).edges())
        .contains(new Edge(EdgeKind.BUNDLED_USE, "ann", "b", 2));
    assertThat(post("RT @bob: #a").events.get(0).edges())
        .contains(new Edge(EdgeKind.REPOST_USE, "ann", "a", 1));
  }

  @Test
  void followsExclusionsAndSeedsMayBeSpelledAsPeopleDo() {
    RecordingSink heard =
        RecordingSink.text(
            "user_id,username,date,time,tweet,hashtags\n11,ann,2020-05-17,12:00:00,x,\"['Big', 'rare']\"\n12,bob,2020-05-17,12:00:00,#big,[]\n",
            FeedOptions.builder()
                .standingA("11", "12")
                .standingA("@Bob", "cy")
                .excludedB(List.of("#BIG")));
    assertThat(heard.events.get(0).time()).isEqualTo(NOON);
    assertThat(heard.cross()).containsExactly("ann>rare");
    assertThat(heard.sideA()).containsExactly("ann-bob", "bob-cy");
    assertThat(heard.sideB()).isEmpty();
    assertThat(heard.window(Query.of().withSeedsB(List.of("#Rare"))).query().seedsB())
        .containsExactly("rare");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#rain, #Sun",
        "['rain', 'sun']",
        "[u'rain', u'sun']",
        "c(\"\"rain\"\", \"\"sun\"\")",
        "[{'text': 'rain', 'indices': [0, 5]}, {'text': 'sun', 'indices': [6, 9]}]"
      })
  void readsACellOfHashtagsAsItsToolPrintedIt(String cell) {
    RecordingSink heard =
        RecordingSink.text(
            "author,time,hashtags\nann,0,\"" + cell + "\"\nbob,0,nan\ncy,0,character(0)\n");
    assertThat(heard.cross()).containsExactly("ann>rain", "ann>sun");
    assertThat(heard.skips).hasSize(2);
  }

  @Test
  void readsListsOfObjectsAndRejectsThoseWithUnknownKeys() {
    RecordingSink heard =
        json(
            """
            {'author':'ann','time':0,'hashtags':[{'tag':'rain'}],'mentions':[{'username':'bob'}]}
            {'author':'bob','time':0,'hashtags':[{'tag':'null'}],'mentions':[{'id':3,'name':'cy'}]}
            {'author':'cy','time':0,'hashtags':[{'wort':'rain'}],'mentions':[]}
            """);
    assertThat(heard.cross()).containsExactly("ann>rain", "bob>null");
    assertThat(heard.sideA()).containsExactly("ann-bob", "bob-cy");
    assertThat(heard.reasons()).containsExactly("missing field");
  }
}
