package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Links and reposted posts as nodes of side B. */
class SideBTest {
  private static final String SERVICES =
      """
      {'created_at':0,'text':'RT','user':{'screen_name':'ann'},'retweeted_status':{'id_str':'11','user':{'screen_name':'x'},
       'entities':{'hashtags':[{'text':'t'}],'urls':[{'url':'https://t.example/a','expanded_url':'http://www.news.example/A?utm_source=t'}]}}}
      {'id':'2','author_id':'5','created_at':0,'text':'RT','referenced_posts':[{'type':'retweeted','id':'11'}],
       'entities':{'urls':[{'expanded_url':'https://news.example/A/'},{'expanded_url':'https://x.example/photo','media_key':'1'}]}}
      {'created_at':0,'account':{'acct':'cy'},'reblog':{'uri':'https://m.example/S','account':{'acct':'x'},'tags':[],
       'content':'<a href=\\'https://m.example/tags/t\\' class=\\'mention hashtag\\'>#t</a><a href=\\'https://news.example/A\\'>news</a>'}}
      {'post':{'uri':'at://did:x/app.bsky.feed.post/K','record':{'text':'','embed':{'external':{'uri':'https://news.example/A#top'}}}},
       'reason':{'by':{'did':'did:di'},'indexedAt':'2024-01-01T00:00:00Z'}}
      """
          .replace('\'', '"');

  private static RecordingSink read(String content, SideB... kinds) {
    return RecordingSink.text(content, FeedOptions.builder().sideB(Set.of(kinds)));
  }

  @Test
  void eachServiceGivesItsLinksAndOriginals() {
    assertThat(read(SERVICES, SideB.LINKS).cross())
        .containsExactly(
            "5>https://news.example/A",
            "ann>https://news.example/A",
            "cy>https://news.example/A",
            "did:di>https://news.example/A");
    assertThat(read(SERVICES, SideB.REPOSTS).cross())
        .containsExactly(
            "5>post:11",
            "ann>post:11",
            "cy>post:https://m.example/S",
            "did:di>post:at://did:x/app.bsky.feed.post/K");
    assertThat(RecordingSink.text(SERVICES).cross()).containsExactly("ann>t");
    assertThat(read(SERVICES, SideB.HASHTAGS, SideB.REPOSTS).sideB()).containsExactly("post:11-t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          see HTTP://WWW.News.Example:80/Ab/.                     | https://news.example/Ab
          (https://m.news.example/a?b=2&amp;utm_medium=x&a=1#top) | https://news.example/a?a=1&b=2
          https://wiki.example/Kiln_(oven)!                       | https://wiki.example/Kiln_(oven)
          https://youtu.be/AbC?si=xyz                             | https://youtube.com/watch?v=AbC
          https://mobile.twitter.com/Ann/status/1?s=20            | https://x.com/ann/status/1
          https://m.me/ann and https://cut.example/a…             | https://m.me/ann
          """)
  void aLinkHasOneSpelling(String text, String link) {
    RecordingSink heard = read("author,time,text\nann,0," + text + "\n", SideB.LINKS);
    assertThat(heard.cross()).containsExactly("ann>" + link);
    assertThat(heard.window().nodeB(link).name()).isNull();
  }

  @Test
  void aTableGivesThemInColumnsOrInItsText() {
    assertThat(
            read(
                    "author,time,urls\nann,0,\"['https://a.example/1','https://b.example']\"\n",
                    SideB.LINKS)
                .cross())
        .containsExactly("ann>https://a.example/1", "ann>https://b.example");
    assertThat(
            read(
                    "author,time,text,retweet_id\nann,0,x,31.0\nbob,0,RT @cy: so  true,\ndi,0,mine,0\n",
                    SideB.REPOSTS)
                .cross())
        .containsExactly("ann>post:31", "bob>post:@cy: so true");
  }
}
