package io.tripeel.io.graphfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tripeel.io.InputFile;
import io.tripeel.io.InputLimits;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The formats that would be misread as edge lists, each told by how its text starts. */
public enum GraphFormat {
  MATRIX_MARKET("Matrix Market"),
  METIS("METIS"),
  DIMACS("DIMACS"),
  PAJEK("Pajek"),
  GML("GML"),
  GRAPHML("GraphML"),
  GEXF("GEXF");

  /** Enough to get past comments and an XML prolog. */
  private static final int OPENING_LINES = 200;

  /** A format that is not read, and how its first statement starts. */
  private record Unread(String name, String start) {}

  private static final List<Unread> UNREAD =
      List.of(
          new Unread("Graphviz DOT", "(?i)(strict\\s+)?(di)?graph(\\s+(\"[^\"]*\"|\\w+))?\\s*\\{"),
          new Unread("UCINET DL", "(?i)dl[\\s,]+n[rcm]?\\s*="),
          new Unread("GDF", "(?i)nodedef>"),
          new Unread("LEDA", "LEDA\\.GRAPH"),
          new Unread("Tulip", "\\(tlp\\s"),
          new Unread("graph6", ">>(graph|sparse|digraph)6<<"),
          new Unread("XML or HTML", "(?i)<(\\?xml|!doctype|html)"));

  private final String title;

  GraphFormat(String title) {
    this.title = title;
  }

  /**
   * The format of text that starts like this, or null if it may be a table.
   *
   * @throws IOException if it is a graph format that is not read
   */
  public static @Nullable GraphFormat of(byte[] head) throws IOException {
    GraphFormat marked = marked(head);
    return marked == null
            && Metis.fits(new String(head, ISO_8859_1), head.length < InputLimits.HEAD_BYTES)
        ? METIS
        : marked;
  }

  /** The same for the formats that say what they are, as all but METIS do. */
  public static @Nullable GraphFormat marked(byte[] head) throws IOException {
    String text = new String(head, ISO_8859_1);
    String opening =
        text.lines()
            .limit(OPENING_LINES)
            .map(String::strip)
            .filter(line -> !line.isEmpty() && "#%/".indexOf(line.charAt(0)) < 0)
            .collect(Collectors.joining("\n"));
    if (starts(text, "(?i)\\s*%+ ?MatrixMarket")) {
      return MATRIX_MARKET;
    } else if (starts(opening, "(c(\\h.*)?\n)*+p\\h+[a-z]+\\h+\\d+\\h+\\d+")) {
      return DIMACS;
    } else if (starts(opening, "(?i)\\*(network|vertices|edges|arcs)\\b")) {
      return PAJEK;
    } else if (starts(opening, "((Creator|Version|comment)\\h.*\n)*+graph\\s*\\[")) {
      return GML;
    } else if (starts(opening, "(?s)(<[?!].*?)?<graphml[\\s>]")) {
      return GRAPHML;
    } else if (starts(opening, "(?s)(<[?!].*?)?<gexf[\\s>]")) {
      return GEXF;
    }
    for (Unread format : UNREAD) {
      if (starts(opening, format.start)) {
        throw new IOException(
            "it is " + format.name + ", which is not read; export it as an edge list or GraphML");
      }
    }
    return null;
  }

  private static boolean starts(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).lookingAt();
  }

  /** Reads the file. A fault in it is a {@link io.tripeel.graph.BadInputException}. */
  public void read(InputFile file, @Nullable Charset charset, GraphSink sink) throws IOException {
    try (InputStream raw = file.content().open()) {
      // XML declares its own encoding.
      InputStream in = this == GRAPHML || this == GEXF ? raw : TextDecoder.toUtf8(raw, charset);
      switch (this) {
        case MATRIX_MARKET -> MatrixMarket.read(in, sink);
        case METIS -> Metis.read(in, sink);
        case DIMACS -> Dimacs.read(in, sink);
        case PAJEK -> new Pajek(in, sink).read();
        case GML -> new Gml(in, sink).read();
        case GRAPHML, GEXF -> new GraphXml(sink).read(in);
      }
    }
  }

  @Override
  public String toString() {
    return title;
  }
}
