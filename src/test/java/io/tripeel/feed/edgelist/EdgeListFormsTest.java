package io.tripeel.feed.edgelist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms in which tools write a graph. In the tables, ~ is a line break and ^ is a tab. */
class EdgeListFormsTest {
  @TempDir private Path folder;
  private String description = "";

  private String read(Path file, NetworkPart part, String... columns) {
    List<String> edges = new ArrayList<>();
    description =
        EdgeList.forEach(
                file,
                EdgeListOptions.of(part, List.of(columns), null, false),
                (from, to, w) -> edges.add(from + ">" + to + (Double.isNaN(w) ? "" : "*" + w)))
            .description();
    return String.join(" ", edges);
  }

  private String read(String text, NetworkPart part) throws IOException {
    String content = text.replace('~', '\n').replace('^', '\t');
    return read(Files.writeString(folder.resolve("edges"), content), part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          weight,target,source~2,b,a => a>b*2.0
          Id,Source,Target,Type~0,a,b,Directed => a>b
          ,0,1~0,5,6~1,6,7 => 5>6 6>7
          "V1" "V2"~"1" "a" "b"~"2" "c" "d"~"3" "e" "f" => a>b c>d e>f
          gene1,gene2,source~a,b,lab => a>b
          Interactor A^Interactor B~a^b => a>b
          item,user,timestamp,rating~up,ann,1700000000,4 => up>ann*4.0
          source,target,year~a,b,1998 => a>b
          quelle;ziel;gewicht~a;b;0,5 => a>b*0.5
          Report~~sep=;~source;target~a;b~;;~source;target~c;d => a>b c>d
          `# from, to, time, weight~a,b,5,2` => a>b*2.0
          | source | target |~|---|---|~| a | b | => a>b
          a -> b~b -> c => a>b b>c
          1 2 # seen twice~3 4 # "x" => 1>2 3>4
          `# the "graph~1 2~3 4"` => 1>2 3>4"
          1::2::5::978300760 => 1>2*5.0
          fe80::1 fe80::2 => fe80::1>fe80::2
          gi|1 gi|2~gi|1 gi|3 => gi|1>gi|2 gi|1>gi|3
          40.7,-73.9 40.8,-73.1 => 40.7,-73.9>40.8,-73.1
          a,b,2024-03-05 08:15~b,c,2024-03-05 08:16 => a>b b>c
          a b 1700000000123 => a>b
          1,2.0~2,3.0 => 1>2 2>3
          99999,1e+05~1e+05,7 => 99999>100000 100000>7
          a,b,{'weight': np.float64(0.5), 'k': 'x, y'}~b,c,{} => a>b*0.5 b>c
          `#rain u1~#wind u1` => #rain>u1 #wind>u1
          `#tag^user~#rain^u1~# a^note~%20^u2` => #rain>u1 %20>u2
          hashtag,time,user~#rain,9,u1~#wind,9,u2 => #rain>u1 #wind>u2
          `#a 1~#b 1~2024 2~#c 2` => #a>1 #b>1 2024>2 #c>2
          `#Nodes 3~1 2~#3 4~5 6` => 1>2 5>6
          "#a","b",2~c d^e => #a>b*2.0 c d>e
          {"src":"a","dst":1,"weight":2}~{"dst":2,"src":"b"} => a>1*2.0 b>2
          {"nodes":[{"id":"a"}],"links":[{"source":"a","target":"b","value":3}]} => a>b*3.0
          {"elements":{"edges":[{"data":{"source":"a","target":"b"}}]}} => a>b
          %%MatrixMarket matrix coordinate real symmetric~% c~3 3 2~2 1 .5~3 3 1e1 => 2>1*0.5 3>3*10.0
          % c~4 2 011~7 2 5~7 1 5 4 6~7~% c~7 2 6 => 1>2*5.0 2>4*6.0
          4 1~~~4~3 => 3>4
          c a "b~c~p sp 3 2~n 1 s~a 1 2 7~a 2 3 9 => 1>2*7.0 2>3*9.0
          p tw 3 1~1 3 => 1>3
          *Vertices 3~1 "Ann L" 0 0~2 b~3 c~*Arcs~1 2 2.5~2 3 c Blue~*Edgeslist~3 1 2 => Ann L>b*2.5 b>c c>Ann L c>b
          *Vertices 3 1~*Edges~3 1~*Matrix~2 0 => 1>3 1>2*2.0
          Creator "x"~graph [ node [ id 0 label "Zo&#235; [1]" graphics [id 9]] node [id 1 label "b"]~edge [source 0 target 1 value 2]] => Zoë [1]>b*2.0
          graph~[ node [ id 0 label "a" ] node [ id 1 label "a" ] edge [ source 0 target 1 ] ] => 0>1
          <?xml version="1.0"?>~<graphml><key id="d" for="edge" attr.name="weight"><default>3</default></key><graph><edge source="a" target="b"><data key="d">2</data></edge><edge source="a" target="c"/></graph></graphml> => a>b*2.0 a>c*3.0
          <graphml><key id="n" for="node" attr.name="name"/><node id="n0"><data key="n">a</data></node><node id="n1"><data key="n">b</data></node><edge source="n0" target="n1"/></graphml> => a>b
          <gexf><graph><edges><edge source="a" target="b" weight="2"/></edges></graph></gexf> => a>b*2.0
          """)
  void reads(String text, String edges) throws IOException {
    assertThat(read(text, NetworkPart.GRAPH)).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          digraph G {~a -> b;~} => Graphviz DOT
          nodedef>name VARCHAR~a => GDF
          <?xml version="1.0"?>~<osm/> => XML
          ,a,b,c~a,0,1,1~b,1,0,0~c,1,0,0 => adjacency matrix
          0 1 1 0 0~1 0 0 0 0~1 0 0 1 0~0 0 1 0 1~0 0 0 1 0 => adjacency matrix
          0 1 2 3 4~1 2 3 4~2 3 4~3 4 => adjacency list
          1: 2 3~2: 3 => adjacency list
          1 a~2 b~3 c~#~1 2 => TGF
          (1, 2)~(2, 3) => pairs in brackets
          a pp b~a pp c~b pp d => --column from=1 --column to=3
          target,weight~a,2 => expected two columns of ids
          ^2~3^4 => line 1: an id is empty
          {"from":1,"to":2}~{"from":1} => line 2: expected the keys of two ends
          [{"from":1,"to":2},~{"from":1}] => line 2: expected the keys of two ends
          %%MatrixMarket matrix array real general~2 2 => Matrix Market array
          %%MatrixMarket matrix coordinate pattern general~3 3 2~1 2 => calls for 2 entries, but it holds 1
          %%MatrixMarket matrix coordinate pattern general~3 3 1~1 9 => line 3: node 9 is not among the 3
          p edge 3 3~e 1 2 => DIMACS header calls for 3
          6 9~2 3 4 5~1 3 6~1 2~1 => METIS
          *Vertices 2~*Partition x~1 => line 3: the Pajek section '*partition'
          graph [ edge [ source 0 target 1 ] => cut off
          <graphml><edge source="a" target="b"/> => cut off
          """)
  void refusesByName(String text, String cause) {
    assertThatThrownBy(() -> read(text, NetworkPart.GRAPH))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          0,5,6~1,5,7~2,6,7~3,7,8~4,8,9 => column 1 looks like a row number or a time
          4 3~1 2~2 3~3 4 => its first row may be its size
          1 2~#3 4 => lines that start with # or % are comments here
          `#a b~c d` => ids that start with # or % were read
          a b 2~b c => a weight is missing from 1 edge
          a,b,x~a,c,x~a,d,y~b,c,x~b,d,y~c,e,x~c,f,x => column 3 holds words
          Graph~1 2 => 1 row above the table passed over
          """)
  void saysWhatItHadToGuess(String text, String remark) throws IOException {
    read(text, NetworkPart.GRAPH);
    assertThat(description).contains(remark);
  }

  @Test
  void aSymmetricFormatFillsBothHalvesOfTheCrossMatrix() throws IOException {
    String matrix = "%%MatrixMarket matrix coordinate pattern symmetric~2 2 2~2 1~2 2";
    assertThat(read(matrix, NetworkPart.CROSS)).isEqualTo("2>1 1>2 2>2");
    assertThat(read("2 1~2~1", NetworkPart.CROSS)).isEqualTo("1>2 2>1");
  }

  @Test
  void spacesAndAccentsThatLookAlikeAreOneId() throws IOException {
    assertThat(read("a,b\u00A0~Zoe\u0308\u00A0K,b~1\u00A02", NetworkPart.GRAPH))
        .isEqualTo("a>b Zoë K>b 1>2");
  }

  @Test
  void filesThatAreLaidOutAlikeAreOneList() throws IOException {
    Files.writeString(folder.resolve("part-0"), "src,dst\na,b\n");
    Files.writeString(folder.resolve("part-1"), "src,dst\n");
    Files.writeString(folder.resolve("part-2"), "src,dst\nc,d\n");
    Files.writeString(folder.resolve("nodes.csv"), "id,label\na,Ann\n");
    assertThat(read(folder, NetworkPart.GRAPH)).isEqualTo("a>b c>d");
    assertThat(description).contains("3 files", "nodes.csv was passed over");
    Files.writeString(folder.resolve("people"), "id,label\n1,Ann\n");
    assertThatThrownBy(() -> read(folder, NetworkPart.GRAPH))
        .hasMessageContaining("people: it is laid out otherwise than");
  }

  @Test
  void readsParquetByItsColumnsNames() {
    Path file = Path.of("src/test/resources/io/tripeel/io/parquet/version2-delta.parquet");
    assertThat(read(file, NetworkPart.CROSS, "from=day", "to=small", "weight=spot.lat"))
        .startsWith("2024-01-01>-1.00*0.5 2024-01-02>-0.75*1.5 ");
  }
}
