package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputLimits;
import io.tripeel.io.TextDecoder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Graph Modelling Language (Himsolt, 1997): keys, each followed by a number, a quoted text, or
 * more keys in square brackets.
 */
final class Gml {
  private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|\\w+);");
  private static final Map<String, String> NAMED_ENTITIES =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">");

  /** The file is at depth 0, its graph at 1, and the nodes and edges at 2. */
  private static final int ELEMENT_DEPTH = 2;

  private static final String WEIGHT = "weight";
  private static final Set<String> KEPT_KEYS =
      Set.of("id", "label", "name", "source", "target", "value");

  private final InputStream in;
  private final GraphSink sink;
  private final NodeLabels labels;
  private final TextDecoder decoder = new TextDecoder();
  private int next = ' ';
  private long line = 1;

  Gml(InputStream in, GraphSink sink) {
    this.in = new BufferedInputStream(in);
    this.sink = sink;
    this.labels = new NodeLabels(sink);
  }

  void read() throws IOException {
    list("", 0);
    if (next >= 0) {
      throw new BadInputException("a GML bracket closes that was never opened");
    }
  }

  private void list(String name, int depth) throws IOException {
    if (depth > InputLimits.JSON_DEPTH) {
      throw new BadInputException("its GML is nested over " + InputLimits.JSON_DEPTH + " deep");
    }
    Map<String, String> values = new HashMap<>();
    while (skipSpace() != ']' && (next >= 0 || depth > 0)) {
      String key = word();
      if (skipSpace() == '[') {
        advance();
        list(key, depth + 1);
      } else if (sink.isWeight(key)) {
        values.put(WEIGHT, word());
      } else if (KEPT_KEYS.contains(key)) {
        values.put(key, word());
      } else {
        word();
      }
    }
    if (depth > 0) {
      advance();
    }
    if (depth == ELEMENT_DEPTH && name.equals("node")) {
      String label = values.getOrDefault("label", values.getOrDefault("name", ""));
      labels.declare(values.getOrDefault("id", ""), label);
    } else if (depth == ELEMENT_DEPTH && name.equals("edge")) {
      // GML files have long kept their weights under "value".
      String value = sink.isWeight(WEIGHT) ? values.getOrDefault("value", "") : "";
      labels.edge(
          values.getOrDefault("source", ""),
          values.getOrDefault("target", ""),
          values.getOrDefault(WEIGHT, value));
    }
  }

  /** Passes white space and comments, and returns what follows. */
  private int skipSpace() throws IOException {
    boolean comment = false;
    while (next >= 0 && (comment || next <= ' ' || next == '#')) {
      comment = next == '#' || (comment && next != '\n' && next != '\r');
      advance();
    }
    return next;
  }

  private String word() throws IOException {
    sink.atLine(line);
    boolean quoted = next == '"';
    if (quoted) {
      advance();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (next >= 0 && (quoted ? next != '"' : next > ' ' && next != '[' && next != ']')) {
      if (bytes.size() == InputLimits.ROW_BYTES) {
        throw new BadInputException("a GML value is over " + (bytes.size() >> 20) + " MiB");
      }
      bytes.write(next);
      advance();
    }
    if (next < 0) {
      throw new EOFException();
    } else if (quoted) {
      advance();
    }
    String text = decoder.decode(bytes.toByteArray(), 0, bytes.size());
    return quoted ? ENTITY.matcher(text).replaceAll(Gml::character) : text;
  }

  private static String character(MatchResult entity) {
    String name = entity.group(1);
    if (!name.startsWith("#")) {
      return Matcher.quoteReplacement(NAMED_ENTITIES.getOrDefault(name, entity.group()));
    }
    boolean hex = name.startsWith("#x");
    int code = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
    return Matcher.quoteReplacement(Character.toString(code));
  }

  private void advance() throws IOException {
    line += next == '\n' ? 1 : 0;
    next = in.read();
  }
}
