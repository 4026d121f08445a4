package io.tripeel.stream.state;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.LinkRule;
import io.tripeel.stream.Windows;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.jspecify.annotations.Nullable;

/**
 * Keyed state: what a scope's accounts did in earlier windows, which lets links last. A closing
 * window gets the past actions of its own accounts, and the miner works the links out from those.
 * So state grows with the actions and never with the pairs, and the rule may change at a restart.
 *
 * <p>{@code account-actions} maps an account to the end of the last window that it was in, and to a
 * chunk of its {@link EdgeKind#ACTION} edges (see {@link ChunkWriter}). {@code
 * account-actions-swept} is the end of the window after which silent accounts were last removed.
 */
public final class ActionHistory {
  /** An account keeps its newest actions only, so that a tireless one costs a bounded amount. */
  static final int MOST_ACTIONS = 1000;

  private static final Comparator<Edge> NEWEST_FIRST =
      Comparator.comparingDouble(Edge::weight).reversed().thenComparing(Edge::to);

  private final MapState<String, Tuple2<Long, byte[]>> accounts;
  private final ValueState<Long> swept;

  /** For how long before a window's start an action counts; 0 if none does. */
  private final long expiry;

  /** Opens the state. Without a rule it keeps nothing, and drops what an earlier run kept. */
  public ActionHistory(RuntimeContext context, Windows windows, @Nullable LinkRule rule) {
    TypeInformation<Tuple2<Long, byte[]>> history =
        Types.TUPLE(Types.LONG, TypeInformation.of(byte[].class));
    accounts =
        context.getMapState(new MapStateDescriptor<>("account-actions", Types.STRING, history));
    swept = context.getState(new ValueStateDescriptor<>("account-actions-swept", Types.LONG));
    expiry = rule == null || windows.all() ? 0 : rule.expiryMillis();
  }

  /** For how long a scope must be silent before {@link #clear} loses nothing. */
  public long expiry() {
    return expiry;
  }

  /**
   * Takes one of the chunks of a closing window. It sends the past actions of the accounts that are
   * new to this window, and remembers the actions that the next window will no longer hold.
   */
  public void recall(ChunkReader chunk, Windows windows, long end, Consumer<byte[]> send)
      throws Exception {
    if (expiry == 0) {
      return;
    }
    long start = windows.startOf(end);
    long nextStart = windows.startOf(windows.firstEnd(end));
    ChunkWriter past = new ChunkWriter(null, false);
    for (Map.Entry<String, List<Edge>> entry : byAccount(chunk).entrySet()) {
      List<Edge> actions = entry.getValue();
      actions.removeIf(action -> (long) action.weight() >= nextStart);
      Tuple2<Long, byte[]> stored = accounts.get(entry.getKey());
      if (stored != null) {
        List<Edge> earlier = actionsSince(new ChunkReader(stored.f1), start - expiry);
        if (stored.f0 != end) {
          earlier.forEach(action -> past.step(end).add(action, 0));
        }
        actions.addAll(earlier);
      }
      if (stored != null || !actions.isEmpty()) {
        accounts.put(entry.getKey(), Tuple2.of(end, packNewest(actions)));
      }
      if (past.isFull()) {
        send.accept(past.take());
      }
    }
    if (!past.isEmpty()) {
      send.accept(past.take());
    }
  }

  /** Takes over what an earlier release remembered of accounts that were last in this window. */
  public void adopt(ChunkReader chunk, long end) throws Exception {
    for (Map.Entry<String, List<Edge>> entry : byAccount(chunk).entrySet()) {
      accounts.put(entry.getKey(), Tuple2.of(end, packNewest(entry.getValue())));
    }
    swept.update(end);
  }

  private static Map<String, List<Edge>> byAccount(ChunkReader chunk) {
    Map<String, List<Edge>> byAccount = new HashMap<>();
    for (Edge action : actionsSince(chunk, Long.MIN_VALUE)) {
      byAccount.computeIfAbsent(action.from(), account -> new ArrayList<>()).add(action);
    }
    return byAccount;
  }

  private static List<Edge> actionsSince(ChunkReader chunk, long since) {
    List<Edge> actions = new ArrayList<>();
    chunk.forEachRow(
        (kind, account, object, time) -> {
          if (kind == EdgeKind.ACTION && time >= since) {
            actions.add(new Edge(kind, account, object, (double) time));
          }
        });
    return actions;
  }

  private static byte[] packNewest(List<Edge> actions) {
    ChunkWriter writer = new ChunkWriter(null, false).step(0);
    actions.stream()
        .distinct()
        .sorted(NEWEST_FIRST)
        .limit(MOST_ACTIONS)
        .forEach(action -> writer.add(action, 0));
    return writer.take();
  }

  /** Called after each window. Once in each expiry, it removes the accounts that fell silent. */
  public void sweep(long end) throws Exception {
    Long last = swept.value();
    if (expiry == 0) {
      if (last != null) {
        clear();
      }
    } else if (last == null || end - last >= expiry) {
      Iterator<Map.Entry<String, Tuple2<Long, byte[]>>> all = accounts.iterator();
      while (all.hasNext()) {
        if (all.next().getValue().f0 + expiry <= end) {
          all.remove();
        }
      }
      swept.update(end);
    }
  }

  /** Forgets all of the scope's accounts. */
  public void clear() throws Exception {
    accounts.clear();
    swept.clear();
  }
}
