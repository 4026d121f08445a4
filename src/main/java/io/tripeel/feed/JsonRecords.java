package io.tripeel.feed;

import io.tripeel.feed.format.Decoder;
import io.tripeel.feed.format.JsonValues;
import io.tripeel.feed.format.Unreadable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** JSON values as records. A value that is a page gives one record for each of its entries. */
final class JsonRecords implements Records {
  private final JsonValues values;
  private final JsonShapes shapes;
  private final Decoder decoder;
  private final Queue<JsonShapes.Entry> waiting = new ArrayDeque<>(2);
  private JsonShapes.@Nullable Entry last;

  JsonRecords(JsonValues values, JsonShapes shapes, Decoder decoder) {
    this.values = values;
    this.shapes = shapes;
    this.decoder = decoder;
  }

  @Override
  public @Nullable Fields next() throws IOException {
    while ((last = waiting.poll()) == null) {
      if (!values.next()) {
        return null;
      }
      try {
        shapes.read(values.value(decoder), waiting);
      } catch (Unreadable fault) {
        return Fields.faulty(fault);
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
    return Decoder.excerpt(entry, 0, entry.length);
  }
}
