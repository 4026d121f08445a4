package io.tripeel.result.format;

import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.WindowResult;
import java.util.List;

/** Results as JSON. */
public final class ResultJson {
  /** The version that records carry. Fields are added without changing it. */
  static final int SCHEMA = 1;

  private ResultJson() {}

  /** One line of UTF-8, without a line end. */
  public static byte[] encode(Result result) {
    return ResultEncoder.encode(result);
  }

  /**
   * Encodes within {@code maxBytes}, which must leave room for the fields besides the group.
   * Outlines go first, then the rest of the drawing, then the lightest nodes. The record then says
   * {@code truncated}, and its sides keep their true sizes. A window loses its traffic, then its
   * texts.
   */
  public static byte[] encode(Result result, int maxBytes) {
    byte[] bytes = encode(result);
    if (bytes.length <= maxBytes) {
      return bytes;
    }
    if (result instanceof WindowResult window) {
      bytes = encode(window.withContext(window.zone(), List.of()));
      return bytes.length <= maxBytes ? bytes : encode(withoutText(window));
    }
    Finding finding = (Finding) result;
    Group group = finding.group();
    GroupSide b = group.b();
    int count = Math.max(group.a().nodes().size(), b == null ? 0 : b.nodes().size());
    bytes = encode(finding.with(group.first(count, true)));
    while (bytes.length > maxBytes && count >= 0) {
      bytes = encode(finding.with(group.first(count, false)));
      count = Math.min(count - 1, (int) (0.95 * count * maxBytes / bytes.length));
    }
    return bytes;
  }

  /**
   * Adds the score to an encoded window that has none, within {@code maxBytes}. Unless the record
   * must then be cut, it is not decoded.
   */
  public static byte[] withScore(byte[] window, double score, int maxBytes) {
    byte[] scored = ResultEncoder.withScore(window, score);
    return scored.length <= maxBytes ? scored : encode(decode(scored), maxBytes);
  }

  private static WindowResult withoutText(WindowResult w) {
    return new WindowResult(
        w.scope(),
        w.window(),
        w.feed(),
        w.events(),
        w.nodesA(),
        w.nodesB(),
        w.crossEdges(),
        List.of(),
        List.of("the defaults and notes of this window are too long for one message"),
        w.setAside(),
        w.score(),
        w.timeZone(),
        List.of(),
        w.expected(),
        w.minedEdges(),
        w.linkWithinMillis());
  }

  /**
   * Reads a record, passing over fields that it does not know.
   *
   * @throws io.tripeel.graph.BadInputException if it is no window, subgraph or alert record
   */
  public static Result decode(byte[] json) {
    return ResultDecoder.decode(json);
  }
}
