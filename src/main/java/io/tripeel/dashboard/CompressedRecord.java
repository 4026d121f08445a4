package io.tripeel.dashboard;

import io.tripeel.feed.Feed;
import io.tripeel.result.MemberSketch;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** One record, compressed, beside the little that lists and charts need of it. */
final class CompressedRecord {
  /** An estimate of what a record's objects take besides their arrays and texts. */
  private static final int OBJECT_BYTES = 400;

  final Brief brief;

  /** Only of a subgraph without a track, as older releases wrote them. */
  final @Nullable MemberSketch members;

  /** Null unless the record is a window that names its feed. */
  final @Nullable Context context;

  /** What a window tells of its scope. */
  record Context(Feed.Nouns nouns, ZoneId zone) {}

  private final byte[] deflated;

  CompressedRecord(Result result, String scope, Window window, byte[] json) {
    brief = Brief.of(result, scope, window);
    members =
        result instanceof SubgraphResult subgraph && subgraph.track() == null
            ? new MemberSketch(subgraph.group())
            : null;
    context =
        result instanceof WindowResult own && own.feed() != null
            ? new Context(own.nouns(), own.zone())
            : null;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater)) {
      out.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    deflated = bytes.toByteArray();
  }

  /** About how much of the heap this takes. */
  long bytes() {
    long text =
        Stream.of(
                brief.title(),
                brief.id(),
                brief.scope(),
                brief.hotSpot(),
                brief.pattern(),
                brief.track(),
                brief.muted())
            .mapToLong(field -> field == null ? 0 : field.length())
            .sum();
    return OBJECT_BYTES + deflated.length + (members == null ? 0 : members.bytes()) + 2 * text;
  }

  byte[] json() {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Result result() {
    return ResultJson.decode(json());
  }
}
