package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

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
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          sink.atLine(xml.getLocation().getLineNumber());
          start(xml);
        } else if (xml.isEndElement() && xml.getLocalName().equals("edge")) {
          labels.edge(from, to, weight);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(
          "its XML is damaged or cut off: " + String.valueOf(e.getMessage()).replace('\n', ' '), e);
    }
  }

  private void start(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "key" -> declareKey(xml, attribute(xml, "attr.name"), attribute(xml, "for"));
      case "attributes" -> attributeClass = attribute(xml, "class");
      case "attribute" -> declareKey(xml, attribute(xml, "title"), attributeClass);
      case "default" ->
          defaultWeight = weightKeys.contains(key) ? xml.getElementText().strip() : defaultWeight;
      case "node" -> {
        node = attribute(xml, "id");
        if (!nameKeys.isEmpty() && node.matches("n\\d+")) {
          labels.declare(node, "");
        }
      }
      case "edge" -> {
        from = attribute(xml, "source");
        to = attribute(xml, "target");
        String stated = sink.isWeight("weight") ? attribute(xml, "weight") : "";
        weight = stated.isEmpty() ? defaultWeight : stated;
      }
      case "data" -> {
        if (weightKeys.contains(attribute(xml, "key"))) {
          weight = xml.getElementText().strip();
        } else if (nameKeys.contains(attribute(xml, "key")) && node.matches("n\\d+")) {
          labels.declare(node, xml.getElementText());
        }
      }
      case "attvalue" ->
          weight = weightKeys.contains(attribute(xml, "for")) ? attribute(xml, "value") : weight;
      case "hyperedge" -> throw new BadInputException("GraphML hyperedges are not read");
      default -> {}
    }
  }

  private void declareKey(XMLStreamReader xml, String name, String owner) {
    key = attribute(xml, "id");
    if (owner.equals("node") && name.equals("name")) {
      nameKeys.add(key);
    } else if (!owner.equals("node") && !owner.equals("graph") && sink.isWeight(name)) {
      weightKeys.add(key);
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
