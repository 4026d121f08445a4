package io.tripeel.dashboard;

import io.tripeel.result.Alert;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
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
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** One record, compressed, beside the little that lists and charts need of it. */
final class CompressedRecord {
  private static final int COMPARED_NODES = 100;
  private static final int OBJECT_BYTES = 400;

  final Brief brief;
  private final byte[] deflated;
  private final int scopeLength;

  // Ascending hashes of each side's heaviest nodes.
  private final int[] a;
  private final int[] b;

  /**
   * A record as the page lists it. Fields that do not apply to its type are null or 0.
   *
   * @param weight a window's events, a subgraph's weight, or what an alert observed
   */
  record Brief(
      String type,
      String id,
      String window,
      @Nullable Long start,
      @Nullable Long end,
      @Nullable String hotSpot,
      @Nullable String status,
      @Nullable String pattern,
      int rank,
      String title,
      List<Integer> sizes,
      double weight,
      double expected,
      double score,
      double density,
      double upperBound) {}

  CompressedRecord(Result result, Window window, byte[] json) {
    brief = brief(result, window);
    scopeLength = Objects.requireNonNullElse(result.scope(), "").length();
    GroupSide sideB = result instanceof Finding finding ? finding.group().b() : null;
    a = hashes(result instanceof Finding finding ? finding.group().a() : null);
    b = sideB == null ? a : hashes(sideB);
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

  private static Brief brief(Result result, Window window) {
    Alert alert = result instanceof Alert it ? it : null;
    SubgraphResult subgraph = result instanceof SubgraphResult it ? it : null;
    String title = "";
    double weight = result instanceof WindowResult summary ? (double) summary.events() : 0;
    if (alert != null) {
      title = alert.summary();
      weight = alert.observed();
    } else if (subgraph != null) {
      title = subgraph.group().describe(subgraph.group().a().meanCentre() == null ? 2 : 1);
      weight = subgraph.weight();
    }
    return new Brief(
        result.type(),
        result.id(),
        window.key(),
        window.isAll() ? null : window.start(),
        window.isAll() ? null : window.end(),
        alert == null ? null : alert.hotSpot(),
        alert == null ? null : alert.status().label(),
        subgraph == null ? null : subgraph.pattern(),
        subgraph == null ? 0 : subgraph.rank(),
        DisplayText.shorten(title, 300),
        result instanceof Finding finding
            ? finding.group().sides().stream().map(GroupSide::size).toList()
            : List.of(),
        weight,
        alert == null ? 0 : alert.expected(),
        alert == null ? 0 : alert.score(),
        result instanceof Finding finding ? finding.density() : 0,
        result instanceof Finding finding ? finding.upperBound() : 0);
  }

  private static int[] hashes(@Nullable GroupSide side) {
    return side == null
        ? new int[0]
        : side.nodes().stream().limit(COMPARED_NODES).mapToInt(String::hashCode).sorted().toArray();
  }

  /** From 0 to 1: the share of the larger set that both hold, on the side where that is less. */
  double likeness(CompressedRecord other) {
    return Math.min(likeness(a, other.a), likeness(b, other.b));
  }

  private static double likeness(int[] x, int[] y) {
    int shared = 0;
    for (int hash : x) {
      shared += Arrays.binarySearch(y, hash) >= 0 ? 1 : 0;
    }
    return shared / (double) Math.max(1, Math.max(x.length, y.length));
  }

  /** About how much of the heap this takes. */
  long bytes() {
    long text =
        Stream.of(brief.title(), brief.id(), brief.hotSpot(), brief.pattern())
            .mapToLong(field -> field == null ? 0 : field.length())
            .sum();
    return OBJECT_BYTES + deflated.length + 4L * (a.length + b.length) + 2 * (text + scopeLength);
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
