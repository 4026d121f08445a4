package io.tripeel.feed.reader;

import io.tripeel.feed.NodeIds;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputFiles;
import io.tripeel.io.RowReader;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Reads a catalogue: a table whose first two columns are an item's id and its name. */
public final class ItemNames {
  private ItemNames() {}

  public static Map<String, String> read(Path file) {
    try {
      for (Separator separator : Separator.values()) {
        Map<String, String> names = read(file, separator);
        if (!names.isEmpty()) {
          return names;
        }
      }
      throw new IOException("every row needs an id and a name");
    } catch (IOException e) {
      throw new BadInputException("--names " + file + ": " + InputFiles.describe(e), e);
    }
  }

  /** The names, or none unless this separator gives every row an id and a name. */
  private static Map<String, String> read(Path file, Separator separator) throws IOException {
    Map<String, String> names = new HashMap<>();
    try (InputStream in = Files.newInputStream(file)) {
      RowReader rows =
          new DelimitedRows(TextDecoder.toUtf8(in, null), separator, new TextDecoder());
      while (rows.next()) {
        if (rows.size() < 2 || separator == Separator.SPACES) {
          return Map.of();
        }
        names.put(NodeIds.name(rows.cell(0)), NodeIds.name(rows.cell(1)));
      }
    }
    return names;
  }
}
