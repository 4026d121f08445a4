package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with unknown names, as a user meets them. In the tables, ~ is a line break. */
class ColumnChoiceTest {
  @TempDir private Path folder;

  private Run run(String command, String table) throws IOException {
    Path file = Files.writeString(folder.resolve("f"), table.replace('~', '\n'));
    return Run.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(file)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      when,payee_account,payer_account~2024-03-05 08:00,b,a => time=when, from=payer_account, to=payee_account
      {"at":"2024-03-05T08:00","ip_src":"a","ip_dst":"b","src_port":1,"dst_port":2} => time=at, from=ip_src, to=ip_dst
      alight_datetime,board_datetime,from,to~2024-03-05 08:20,2024-03-05 08:00,a,b => --column time=board_datetime
      from,to,caller_id,callee_id~2024-03-05 08:00,2024-03-05 08:20,a,b => from=caller_id, to=callee_id
      date,hour,minute,from,to~2024-03-05,7,5,a,b => first record: 2024-03-05T07:05:00Z
      year,month,day,from,to~2024,March,5,a,b => first record: 2024-03-05T00:00:00Z
      day,start_clock,from,to~05.03.2024,7:05,a,b => first record: 2024-03-05T07:05:00Z
      date,x,from,to~2024-03-05,7:05,a,b => warning: the column 'x' holds times that are not used; --column time=date+x
      time,seen,from,to~2024-03-05 08:00,2023-01-01 09:00,a,b => warning: the column 'seen' holds times
      time,from,to,euros~1500000000,a,b,2.5 => --weight value --column weight=euros
      time,from,to~20240305,a,b~20240306,a,b => to 2024-03-06T00:00:00Z
      time,from,to~1500000000,a,b~20240306,a,b => times run from 1970-08-23T06:18:26Z
      time,from,to~1901-01-01,a,b~2024-03-06,a,b => warning: its times run from 1901
      time,path~1500000000,"LINESTRING (11.5 48.1, 11.6 48.2, 11.7 48.3)" => (at 48.30
      time,lat1,lon1,lat2,lon2~1500000000,-73.99,40.75,-73.98,40.76 => latitude and the longitude swapped
      time,user,text~1500000000,ann,#\u6771\u4eac#\u5927\u962a \u3067\u3059 => hashtags #\u5927\u962a, #\u6771\u4eac
      %%MatrixMarket matrix coordinate real general~2 2 1~1 2 3 => it is Matrix Market
      """)
  void inspectSays(String table, String said) throws IOException {
    Run run = run("inspect", table);
    assertThat(run.out() + run.err()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      inspect => Zeit,Wer,Was,Note~2024-03-05 08:00,ann,up,4~2024-03-05 09:00,bob,up,2 => user ann to item up, value 4
      inspect => a,b,c,d,e~1500000000,11.5751,48.1371,11.5821,48.1421 => (at 48.13
      inspect => n,words,t~ann,look #rain,2024-03-05 08:00~bob,#sun too,2024-03-05 09:00 => account @ann to hashtag #rain
      mine --graph => 20 2 3~20 1 2~20 3 4~40 4 5~40 5 6~60 6 7~60 7 8~60 8 1 => from column 2, to column 3
      mine --cross => 5,x,tcp,1,a~6,y,tcp,2,b => edge lines
      mine --graph => kind,p,q,r,s~x,7,a,b,1.5~x,3,b,c,2.5~y,9,c,d,1~x,4,d,e,2~y,8,e,f,1~x,2,f,g,1~x,1,g,h,1~y,0,h,a,1 => from 'q', to 'r'
      """)
  void aProposalCanBePasted(String command, String table, String said) throws IOException {
    Run refused = run(command, table);
    assertThat(refused.exit()).isEqualTo(2);
    List<String> proposal =
        List.of(refused.err().lines().reduce((a, b) -> b).orElseThrow().strip().split(" "));
    assertThat(proposal).startsWith("tripeel");
    Run pasted = Run.of(proposal.stream().skip(1).toArray());
    assertThat(pasted.exit()).as(pasted.err()).isZero();
    assertThat(pasted.out() + pasted.err()).contains(said);
  }

  @Test
  void rolesAreJoinedFromColumns() throws IOException {
    assertThat(
            run(
                    "inspect --column time=1+2 --column from=3+4 --column to=5",
                    "2024-03-05,7,FR,Paris,b")
                .out())
        .contains("2024-03-05T07:00:00Z, source FR, Paris to target b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2~2 3", "1 2 0.5~2 3 1", "2 1 5~3 1 4", "3 3 1~1 2 1~2 3 1"})
  void matrixMarketWithoutItsSizesIsNamed(String entries) throws IOException {
    String matrix = "%%MatrixMarket matrix coordinate real general~" + entries;
    assertThat(run("mine --graph", matrix).err())
        .contains("Matrix Market without its line of sizes");
    assertThat(run("mine --column from=1 --column to=2 --graph", matrix).exit()).isZero();
  }

  @Test
  void theColumnOfDedupeKeepsItsOtherRoleAndIsMissedAloud() throws IOException {
    assertThat(run("inspect --dedupe user", "user,item,time~ann,up,1500000000").out())
        .contains("user=user, item=item, id=user");
    assertThat(run("inspect --dedupe 4", "ann,up,4,1500000000").out())
        .contains("time=4, user=1, item=2, rating=3, id=4");
    assertThat(
            run(
                    "inspect --dedupe id_str",
                    "{\"id_str\":\"7\",\"text\":\"#a\",\"user\":{\"screen_name\":\"ann\"}}")
                .out())
        .contains("id=id_str")
        .doesNotContain("warning");
    assertThat(run("inspect --dedupe key", "{\"user\":1,\"item\":2}").out())
        .contains("warning: --dedupe has no effect");
    assertThat(run("inspect --dedupe key", "user,item~ann,up").err())
        .contains("--dedupe=key is not among");
  }
}
