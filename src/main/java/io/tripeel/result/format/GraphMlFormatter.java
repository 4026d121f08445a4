package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.geo.LatLon;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Link;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * One undirected GraphML graph, since most readers take only a file's first. Each subgraph or alert
 * has nodes of its own, which carry its id as {@code result}, so nothing is kept between records.
 */
final class GraphMlFormatter implements ResultFormatter {
  private static final String START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="result" for="node" attr.name="result" attr.type="string"/>
      <key id="side" for="node" attr.name="side" attr.type="string"/>
      <key id="node" for="node" attr.name="node" attr.type="string"/>
      <key id="label" for="node" attr.name="label" attr.type="string"/>
      <key id="latitude" for="node" attr.name="latitude" attr.type="double"/>
      <key id="longitude" for="node" attr.name="longitude" attr.type="double"/>
      <key id="kind" for="edge" attr.name="kind" attr.type="string"/>
      <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
      <graph id="results" edgedefault="undirected">
      <desc>Tripeel results. A large group has only the edges that its record draws.</desc>
      """;

  private final StringBuilder xml = new StringBuilder();
  private long nodes;

  @Override
  public void begin(OutputStream out) throws IOException {
    out.write(START.getBytes(UTF_8));
  }

  @Override
  public void write(Result result, OutputStream out) throws IOException {
    if (!(result instanceof Finding finding)) {
      return;
    }
    xml.setLength(0);
    Group group = finding.group();
    GroupSide b = group.b();
    long firstA = side(finding, "a", group.a());
    long firstB = b == null ? firstA : side(finding, "b", b);
    edges("cross", group.cross(), firstA, firstB);
    out.write(xml.toString().getBytes(UTF_8));
  }

  /** Writes a side's nodes and edges, and returns the number of its first node. */
  private long side(Finding finding, String name, GroupSide side) {
    long first = nodes;
    List<String> labels = side.labels();
    LatLon[] centres = new LatLon[labels.size()];
    for (Place place : side.places()) {
      centres[place.node()] = place.centre();
    }
    for (int node = 0; node < labels.size(); node++) {
      xml.append("<node id=\"n").append(nodes++).append("\">");
      data("result", finding.id());
      data("side", name);
      data("node", side.nodes().get(node));
      data("label", labels.get(node));
      if (centres[node] != null) {
        data("latitude", Double.toString(centres[node].lat()));
        data("longitude", Double.toString(centres[node].lon()));
      }
      xml.append("</node>\n");
    }
    edges(name, side.edges(), first, first);
    return first;
  }

  private void edges(String kind, List<Link> links, long firstSource, long firstTarget) {
    for (Link link : links) {
      xml.append("<edge source=\"n").append(firstSource + link.from());
      xml.append("\" target=\"n").append(firstTarget + link.to()).append("\">");
      data("kind", kind);
      data("weight", Double.toString(link.weight()));
      xml.append("</edge>\n");
    }
  }

  /** Characters that XML cannot hold, even escaped, are spelled out. */
  private void data(String key, String text) {
    xml.append("<data key=\"").append(key).append("\">");
    for (char c : DisplayText.harmless(text).toCharArray()) {
      switch (c) {
        case '&' -> xml.append("&amp;");
        case '<' -> xml.append("&lt;");
        case '>' -> xml.append("&gt;");
        case 0xfffe, 0xffff -> xml.append("\\u").append(Integer.toHexString(c));
        default -> xml.append(c);
      }
    }
    xml.append("</data>");
  }

  @Override
  public void end(OutputStream out) throws IOException {
    out.write("</graph>\n</graphml>\n".getBytes(UTF_8));
  }
}
