package io.tripeel.flink;

import static org.apache.flink.api.common.typeinfo.Types.BOOLEAN;
import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.INSTANT;
import static org.apache.flink.api.common.typeinfo.Types.INT;
import static org.apache.flink.api.common.typeinfo.Types.LONG;
import static org.apache.flink.api.common.typeinfo.Types.STRING;

import io.tripeel.result.Alert;
import io.tripeel.result.Finding;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * Results as flat rows for Flink SQL, with the columns of {@code deploy/sql/postgres.sql}. The
 * records themselves will not do: SQL sees an enum as a RAW type, and a method as no column.
 */
final class ResultRows<R extends Result> implements MapFunction<R, Row> {
  private static final long serialVersionUID = 1L;

  private final ArrayList<String> names = new ArrayList<>();
  private final ArrayList<TypeInformation<?>> types = new ArrayList<>();
  private final ArrayList<Column<R, ?>> columns = new ArrayList<>();

  private interface Column<R, V> extends Serializable {
    @Nullable V of(R result);
  }

  private ResultRows() {
    add("id", STRING, result -> result.id());
    add("scope_name", STRING, result -> result.scope());
    add("window_start", INSTANT, result -> time(result.window(), Window::start));
    add("window_end", INSTANT, result -> time(result.window(), Window::end));
  }

  static ResultRows<WindowResult> windows() {
    return new ResultRows<WindowResult>()
        .add("feed", STRING, WindowResult::feed)
        .add("events", LONG, WindowResult::events)
        .add("expected", DOUBLE, WindowResult::expected)
        .add("score", DOUBLE, WindowResult::score)
        .add("size_a", INT, WindowResult::nodesA)
        .add("size_b", INT, WindowResult::nodesB)
        .add("cross_edges", LONG, WindowResult::crossEdges)
        .add("mined_edges", LONG, WindowResult::minedEdges)
        .add("set_aside", STRING, window -> part(window.setAside(), WindowResult.SetAside::reason));
  }

  static ResultRows<SubgraphResult> subgraphs() {
    return withGroup(
        new ResultRows<SubgraphResult>()
            .add("pattern_name", STRING, SubgraphResult::pattern)
            .add("pattern_rank", INT, SubgraphResult::rank)
            .add("track", STRING, SubgraphResult::track)
            .add("same_as", STRING, SubgraphResult::sameAs)
            .add("density", DOUBLE, SubgraphResult::density)
            .add("upper_bound", DOUBLE, SubgraphResult::upperBound)
            .add("optimal", BOOLEAN, SubgraphResult::optimal)
            .add("weight", DOUBLE, SubgraphResult::weight));
  }

  static ResultRows<Alert> alerts() {
    return withGroup(
        new ResultRows<Alert>()
            .add("as_of", INSTANT, alert -> part(alert.asOf(), Instant::ofEpochMilli))
            .add("hot_spot", STRING, Alert::hotSpot)
            .add("kind", STRING, alert -> alert.kind().name())
            .add("direction", STRING, alert -> alert.direction().name())
            .add("status", STRING, alert -> alert.status().name())
            .add("muted", STRING, Alert::muted)
            .add("summary", STRING, Alert::summary)
            .add("observed", DOUBLE, Alert::observed)
            .add("expected", DOUBLE, Alert::expected)
            .add("score", DOUBLE, Alert::score));
  }

  private static <F extends Finding> ResultRows<F> withGroup(ResultRows<F> rows) {
    TypeInformation<String[]> texts = Types.OBJECT_ARRAY(STRING);
    return rows.add("size_a", INT, it -> it.group().a().size())
        .add("size_b", INT, it -> part(it.group().b(), GroupSide::size))
        .add("fill", DOUBLE, it -> part(it.group().spread(), Group.Spread::fill))
        .add("top_share", DOUBLE, it -> part(it.group().spread(), Group.Spread::topShare))
        .add("nodes_a", texts, it -> array(it.group().a().nodes()))
        .add("nodes_b", texts, it -> part(it.group().b(), b -> array(b.nodes())));
  }

  private static String[] array(List<String> nodes) {
    return nodes.toArray(String[]::new);
  }

  private static @Nullable Instant time(@Nullable Window window, Function<Window, Long> end) {
    return window == null || window.isAll() ? null : Instant.ofEpochMilli(end.apply(window));
  }

  private static <W, P> @Nullable P part(@Nullable W whole, Function<W, P> part) {
    return whole == null ? null : part.apply(whole);
  }

  private <V> ResultRows<R> add(String name, TypeInformation<V> type, Column<R, V> column) {
    names.add(name);
    types.add(type);
    columns.add(column);
    return this;
  }

  /** The operator keeps no state, and has a uid only for jobs that demand one of each. */
  DataStream<Row> of(DataStream<R> results, String uid) {
    TypeInformation<Row> type =
        Types.ROW_NAMED(names.toArray(String[]::new), types.toArray(TypeInformation<?>[]::new));
    return results.map(this, type).name(uid).uid(uid);
  }

  @Override
  public Row map(R result) {
    return Row.of(columns.stream().map(column -> column.of(result)).toArray());
  }
}
