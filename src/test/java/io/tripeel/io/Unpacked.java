package io.tripeel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The texts that {@link InputFiles} finds in some bytes, by their names, and its notes. */
public record Unpacked(Map<String, String> texts, List<String> notes) {
  public static Unpacked of(byte[] content) throws IOException {
    Unpacked found = new Unpacked(new LinkedHashMap<>(), new ArrayList<>());
    try (InputFiles parts =
        InputFiles.of(new ByteArrayInputStream(content), "in", found.notes::add)) {
      for (InputFile part = parts.next(); part != null; part = parts.next()) {
        part.head(null);
        try (InputStream in = TextDecoder.toUtf8(part.content().open(), null)) {
          found.texts.put(part.name(), new String(in.readAllBytes(), UTF_8));
        }
      }
    }
    return found;
  }
}
