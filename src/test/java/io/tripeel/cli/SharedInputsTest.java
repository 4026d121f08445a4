package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Small files, each modelled on one that was misread or refused, with what must be said of each.
 */
class SharedInputsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      mine --format jsonl --cross @mine-transfers.csv | 0 | from 'from_address', to 'to_address' & "weight":11,
      mine --cross @flows.csv | 0 | from 'SrcAddr', to 'DstAddr', no weight
      mine --graph @mine-seconds.txt | 0 | warning: column 3 is taken as the weight, but it never falls
      mine --format jsonl --graph @mine-seconds.txt --column weight=none | 0 | "density":1.5,
      mine --graph @loops.txt | 0 | 1 self-loop left out
      inspect @snap-small.txt | 2 | --column time=3 --column from=1 --column to=2
      inspect @scraped.ndjson --column user=data.user.username --column text=data.caption.text | 0 | time=data.taken_at & to 2025-02-06T17:46:40Z
      inspect @nodexl.csv | 0 | from='Vertex 1', to='Vertex 2' & 2022-05-28T19:45:00Z & 2 used
      inspect @od-riders.csv | 0 | warning: the column 'avg_num_riders' is not counted
      inspect @od-riders.csv --weight value --column weight=avg_num_riders | 0 | AA to destination BB, value 900.5
      inspect @flows.csv | 0 | from=SrcAddr, to=DstAddr & 2 used
      inspect @scooters.csv | 0 | read as trips & origin 3 to destination 9 & 2 used
      inspect @comments.jsonl | 2 | --column item=post_id
      inspect @comments.jsonl --column item=post_id | 0 | user ann to item p1 & 2 used
      inspect @seconds-as-dates.txt --column from=1 --column to=2 --column time=3 | 0 | from 1970-01-01T08:20:00Z to 1971-11-26T10:40:00Z
      inspect @rounded-ids.csv | 2 | 2 rejected: rounded id
      inspect @point-lonlat.csv | 0 | (at 40.7570,-73.9894) & longitude first
      inspect @swapped-some.csv | 0 | warning: 8 positions near -74.0,40.8 mirror 6
      inspect @projected.csv --column from-lon=origin_x --column from-lat=origin_y --column to-lon=destination_x --column to-lat=destination_y | 2 | seem projected & cs2cs
      inspect @od-hourly.csv --feed trips --weight value | 0 | time=date+hour & from 2025-03-03T00:00:00Z to 2025-03-06T23:00:00Z
      inspect @flights-parts.csv | 0 | from 2013-01-05T09:40:00Z to 2013-12-24T05:17:00Z
      inspect @hour-25.csv | 0 | to 2025-03-05T01:35:00Z & 4 used
      inspect @polyline.csv | 0 | (at 41.1402,-8.6097) & (at 41.1603,-8.6296) & 2 used
      inspect @movie-blocks.txt | 2 | a file in blocks
      inspect @od-matrix.csv | 2 | adjacency matrix
      inspect @duplicate-post.csv | 0 | copies of others, 54 in all & --dedupe id
      inspect @duplicate-trips.csv | 0 | --dedupe ride_id
      inspect @renamed.csv | 0 | warning: the account '501' has the handles 'ann' and 'ann_new'
      inspect @renamed.csv --column user=none | 0 | account @501
      inspect @station-trailing-zero.csv | 0 | warning: ids such as '4100.10' and '4100.1'
      inspect @eth-case.csv | 0 | differ only in case
      inspect @tag-weibo.jsonl | 0 | to hashtag #\u6625\u8fd0
      inspect @tag-zwj.jsonl | 0 | to hashtag #\u0dc1\u0dca\u200d\u0dbb\u0dd3
      inspect @tag-in-link.jsonl | 0 | to hashtag #real
      inspect @token-values.csv --weight value | 0 | 2 used
      inspect @date-and-time.parquet | 0 | times run from 2016-03-01T08:15:00Z
      inspect @tag-list.parquet | 0 | to hashtags #a, #b & 3 used
      inspect @iso-dates.xlsx | 0 | first record: 2016-03-01T08:15:00Z & 1 used
      inspect @mongo-date.jsonl | 0 | times run from 2016-03-01T08:15:00Z
      inspect @mongo-ids.jsonl | 0 | read as ratings & times run from 2016-03-01T08:15:00Z & 3 used
      """)
  void isReadRightOrRefusedWithAWayOut(String command, int exit, String said) {
    String inputs = SharedData.path("inputs") + "/";
    Run run =
        Run.of(Stream.of(command.split(" ")).map(word -> word.replace("@", inputs)).toArray());
    assertThat(run.out() + run.err()).contains(said.split(" & "));
    assertThat(run.exit()).isEqualTo(exit);
  }
}
