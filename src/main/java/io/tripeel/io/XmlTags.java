package io.tripeel.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The tags of an XML document, in bounded memory. Document types and entities are not followed. */
public final class XmlTags {
  private static final String TOO_LONG =
      "a tag or a comment in its XML is over " + (InputLimits.VALUE_BYTES >> 20) + " MiB";

  private final MeteredStream in;
  private final XMLStreamReader xml;
  private int depth;

  /** Starts on a stream that the caller closes. */
  public XmlTags(InputStream stream) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    in = new MeteredStream(stream);
    in.allow(InputLimits.VALUE_BYTES, TOO_LONG);
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /** Moves to the next tag that opens or closes an element. Returns false at the end. */
  public boolean next() throws IOException {
    while (xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
      step();
      if (xml.isStartElement() || xml.isEndElement()) {
        return true;
      }
    }
    return false;
  }

  private void step() throws IOException {
    in.allow(InputLimits.VALUE_BYTES, TOO_LONG);
    try {
      xml.next();
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
    depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
    if (depth > InputLimits.XML_DEPTH) {
      throw new IOException("its XML is nested over " + InputLimits.XML_DEPTH + " deep");
    }
  }

  private static IOException damaged(XMLStreamException cause) {
    return cause.getNestedException() instanceof IOException limit
            && TOO_LONG.equals(limit.getMessage())
        ? limit
        : new IOException(
            "its XML is damaged or cut off: "
                + String.valueOf(cause.getMessage()).replace('\n', ' '),
            cause);
  }

  /** The name of the element that this tag opens, without its prefix; or nothing. */
  public String opened() {
    return xml.isStartElement() ? xml.getLocalName() : "";
  }

  public boolean closes(String element) {
    return xml.isEndElement() && xml.getLocalName().equals(element);
  }

  /** An attribute of the element that this tag opens, or nothing. */
  public String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Reads the element that this tag opens to its end, and returns the text in it. */
  public String text() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int within = depth; depth >= within; ) {
      step();
      if (xml.isCharacters() && text.length() + xml.getTextLength() > InputLimits.ROW_BYTES) {
        throw new IOException(
            "a value in its XML is over " + (InputLimits.ROW_BYTES >> 20) + " MiB");
      } else if (xml.isCharacters()) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return text.toString();
  }

  public int line() {
    return xml.getLocation().getLineNumber();
  }
}
