package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small synthetic files, each modelled on one that is published, through {@code mine}. */
class MineInputsTest {
  private static final String FILES = "src/test/resources/io/tripeel/cli/mine/mine-";

  private static Run mine(String flags) {
    return Run.of((Object[]) ("mine --format jsonl " + flags.replace("@", FILES)).split(" "));
  }

  private static String best(Run run) throws IOException {
    assertThat(run.exit()).as(run.err()).isZero();
    JsonNode result = new ObjectMapper().readTree(run.out());
    List<String> words = new ArrayList<>();
    result.at("/a/nodes").forEach(node -> words.add(node.asText()));
    result.at("/b/nodes").forEach(node -> words.add("x" + node.asText()));
    return String.join(" ", words.stream().sorted().toList())
        + " = "
        + result.get("density").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --graph @index-column.csv | 11 12 13 14 = 1.5 | 9 edge lines; a header; from 'source', to 'target', no weight
          --graph @time-third.txt | 11 12 13 14 = 1.5 | column 3 looks like times and is ignored; --column weight=3
          --graph @metis.graph | 1 2 3 4 5 = 2.0 | 10 edge lines; METIS
          --graph @dimacs.col | 1 2 3 4 = 1.5 | 9 edge lines; DIMACS
          --graph @networkx-attrs.txt | 11 12 13 14 = 3.0 | 9 edge lines; NetworkX attributes with weights
          --cross @mtx-one-percent.mtx --pattern dense | 1 2 x1 x2 = 2.0 | 5 edge lines; Matrix Market
          --cross @hashtag-first.tsv --pattern dense | #rain #wind xu1 xu2 = 2.0 | 5 edge lines
          --graph @unknown-header.csv | p11 p12 p13 p14 = 1.5 | 9 edge lines; a header
          --graph @gephi-export.csv | 11 12 13 14 = 3.0 | 9 edge lines; a header; from 'Source', to 'Target', weight 'Weight'
          --graph @semicolon.csv | 11 12 13 14 = 3.0 | 9 edge lines
          --graph @blank-rows.csv | 11 12 13 14 = 1.5 | 9 edge lines
          --graph @signed.csv --skip-negative | 11 12 13 14 = 4.5 | 1 negative edge left out
          --graph @signed.csv --column weight=none | 11 12 13 14 = 1.5 | 9 edge lines
          --graph @pajek.net | 1 2 3 4 = 1.5 | 9 edge lines; Pajek
          --graph @edges.txt.bz2 | 11 12 13 14 = 1.5 | 9 edge lines
          --graph @gephi-export.csv --column weight=id | 12 13 14 15 16 17 = 5.5 | weight 'Id'
          """)
  void findsTheRightGroupAndSaysWhatItRead(String flags, String group, String note)
      throws IOException {
    Run run = mine(flags);
    assertThat(best(run)).isEqualTo(group);
    assertThat(run.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --graph @signed.csv | line 8: the weight -2.0 is negative; --column weight=none
          --cross @semicolon.csv --a @signed.csv | --column a.weight=none
          --graph @semicolon.csv --column from=who | --column from=who is not among 'Source', 'Target', 'Weight'
          --graph @signed.csv --column to=4 | is not among its 3 columns
          --graph @semicolon.csv --column time=3 | is not from=, to= or weight=
          --graph @semicolon.csv --column a.from=1 | needs a file for --a
          --graph @pajek.net --column from=2 | it is Pajek, which has no columns
          --graph @networkx-attrs.txt --column weight=cost | no edge has a value for --column weight=cost
          --graph @mtx-one-percent.mtx | give it as --cross
          --graph @semicolon.csv --encoding klingon | unknown --encoding
          """)
  void refusesWithTheFlagThatMendsIt(String flags, String cause) {
    Run run = mine(flags);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void eachFileHasColumnsOfItsOwn(@TempDir Path folder) throws IOException {
    Path a = Files.writeString(folder.resolve("a"), "x,ann,bob\n");
    Path cross =
        Files.writeString(folder.resolve("cross"), "Laden;Summe;Kunde\nshop;2;ann\nshop;4;bob\n");
    String columns =
        " --column from=Kunde --column to=1 --column weight=Summe --column a.from=2 --column a.to=3";
    assertThat(best(mine("--pattern cdc --a " + a + " --cross " + cross + columns)))
        .isEqualTo("ann bob xshop = " + 6 / Math.sqrt(2));
  }
}
