package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.XmlTags;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;

/**
 * GraphML and GEXF, which both have an {@code edge} element with a source and a target. GEXF keeps
 * a weight in an attribute, and GraphML in a {@code data} element under a key declared at the top.
 */
final class GraphXml {
  private final GraphSink sink;
  private final NodeLabels labels;
  private final Set<String> weightKeys = new HashSet<>();

  /** igraph numbers its nodes n0, n1 and so on, and keeps their ids as an attribute "name". */
  private final Set<String> nameKeys = new HashSet<>();

  private String key = "";
  private String attributeClass = "";
  private String defaultWeight = "";
  private String node = "";
  private String from = "";
  private String to = "";
  private String weight = "";

  GraphXml(GraphSink sink) {
    this.sink = sink;
    this.labels = new NodeLabels(sink);
  }

  void read(InputStream in) throws IOException {
    XmlTags xml = new XmlTags(in);
    while (xml.next()) {
      if (xml.closes("edge")) {
        labels.edge(from, to, weight);
      } else if (!xml.opened().isEmpty()) {
        sink.atLine(xml.line());
        start(xml);
      }
    }
  }

  private void start(XmlTags xml) throws IOException {
    switch (xml.opened()) {
      case "key" -> declareKey(xml, xml.attribute("attr.name"), xml.attribute("for"));
      case "attributes" -> attributeClass = xml.attribute("class");
      case "attribute" -> declareKey(xml, xml.attribute("title"), attributeClass);
      case "default" ->
          defaultWeight = weightKeys.contains(key) ? xml.text().strip() : defaultWeight;
      case "node" -> {
        node = xml.attribute("id");
        if (!nameKeys.isEmpty() && node.matches("n\\d+")) {
          labels.declare(node, "");
        }
      }
      case "edge" -> {
        from = xml.attribute("source");
        to = xml.attribute("target");
        String stated = sink.isWeight("weight") ? xml.attribute("weight") : "";
        weight = stated.isEmpty() ? defaultWeight : stated;
      }
      case "data" -> {
        if (weightKeys.contains(xml.attribute("key"))) {
          weight = xml.text().strip();
        } else if (nameKeys.contains(xml.attribute("key")) && node.matches("n\\d+")) {
          labels.declare(node, xml.text());
        }
      }
      case "attvalue" ->
          weight = weightKeys.contains(xml.attribute("for")) ? xml.attribute("value") : weight;
      case "hyperedge" -> throw new BadInputException("GraphML hyperedges are not read");
      default -> {}
    }
  }

  private void declareKey(XmlTags xml, String name, String owner) {
    key = xml.attribute("id");
    if (owner.equals("node") && name.equals("name")) {
      nameKeys.add(key);
    } else if (!owner.equals("node") && !owner.equals("graph") && sink.isWeight(name)) {
      weightKeys.add(key);
    }
  }
}
