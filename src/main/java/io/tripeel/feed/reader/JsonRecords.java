package io.tripeel.feed.reader;

import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** JSON values as records. A value that is a page gives one record for each of its entries. */
final class JsonRecords implements RecordIterator {
  private final JsonSplitter values;
  private final JsonShapes shapes;
  private final TextDecoder decoder;
  private final Queue<JsonShapes.Entry> waiting = new ArrayDeque<>(2);
  private JsonShapes.@Nullable Entry last;

  JsonRecords(JsonSplitter values, JsonShapes shapes, TextDecoder decoder) {
    this.values = values;
    this.shapes = shapes;
    this.decoder = decoder;
  }

  @Override
  public @Nullable RoleValues next() throws IOException {
    while ((last = waiting.poll()) == null) {
      if (!values.next()) {
        return null;
      }
      try {
        shapes.read(values.value(decoder), waiting);
      } catch (MalformedRecordException fault) {
        return RoleValues.faulty(fault);
      }
    }
    return last.fields();
  }

  @Override
  public long line() {
    return values.line();
  }

  @Override
  public String text() {
    if (last == null || last.within() == null) {
      return values.text();
    }
    byte[] entry = last.within().toString().getBytes(StandardCharsets.UTF_8);
    return TextDecoder.excerpt(entry, 0, entry.length);
  }
}
