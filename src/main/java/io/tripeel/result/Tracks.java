package io.tripeel.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Follows one scope's groups from window to window, and gives each subgraph its {@code track}.
 *
 * <p>A track holds a running mean of its members. The mean follows a group that drifts, and one odd
 * window cannot lead it away. A subgraph joins a track that is {@linkplain MemberSketch#SAME_GROUP
 * like enough}, or else starts one that is named after its own id. So tracks are a function of the
 * scope's subgraphs in the order of their windows.
 *
 * <p>The state takes at most 1.3 MB. Its numbers are big-endian:
 *
 * <pre>
 * byte   version, 1
 * int    number of tracks; then for each:
 *   long   id
 *   long   end of its latest window
 *   int    number of its windows
 *   for side A and for side B (A again in a network with one side):
 *     byte   number of sampled members, unsigned; then for each, by ascending hash:
 *       int    MurmurHash3's finalizer of String.hashCode of its id, or of a place's name
 *       byte   weight, unsigned
 * </pre>
 */
public final class Tracks {
  private static final byte VERSION = 1;
  private static final int MOST_TRACKS = 1_000;

  /** A track outlasts a pause of this long, so that what comes once a week keeps it. */
  private static final long LONGEST_PAUSE = Duration.ofDays(8).toMillis();

  /** Or of this many window lengths, if that is longer. */
  private static final int LONGEST_PAUSE_IN_WINDOWS = 4;

  private final List<Track> tracks = new ArrayList<>();

  private static final class Track {
    final long id;
    long lastEnd;
    int windows;
    MemberSketch members;

    Track(long id, long lastEnd, int windows, MemberSketch members) {
      this.id = id;
      this.lastEnd = lastEnd;
      this.windows = windows;
      this.members = members;
    }
  }

  private Tracks() {}

  /** The tracks that {@link #write} stored, or none if {@code state} is null. */
  public static Tracks read(byte @Nullable [] state) {
    Tracks read = new Tracks();
    if (state != null) {
      ByteBuffer in = ByteBuffer.wrap(state);
      byte version = in.get();
      if (version != VERSION) {
        throw new IllegalStateException(
            "the stored tracks have version " + version + ", and this release reads " + VERSION);
      }
      for (int left = in.getInt(); left > 0; left--) {
        read.tracks.add(new Track(in.getLong(), in.getLong(), in.getInt(), MemberSketch.read(in)));
      }
    }
    return read;
  }

  /** The state to store. */
  public byte[] write() {
    int size = 1 + Integer.BYTES;
    for (Track track : tracks) {
      size += 2 * Long.BYTES + Integer.BYTES + track.members.bytes();
    }
    ByteBuffer out = ByteBuffer.allocate(size).put(VERSION).putInt(tracks.size());
    for (Track track : tracks) {
      track.members.write(out.putLong(track.id).putLong(track.lastEnd).putInt(track.windows));
    }
    return out.array();
  }

  /** The subgraphs of the scope's next window, in the same order, each with its track. */
  public List<SubgraphResult> follow(List<SubgraphResult> subgraphs) {
    if (subgraphs.isEmpty()) {
      return subgraphs;
    }
    Window window = Objects.requireNonNull(subgraphs.get(0).window());
    // As doubles, since the one window of --window all is longer than the largest long.
    double length = (double) window.end() - window.start();
    double pause = Math.max((double) LONGEST_PAUSE, LONGEST_PAUSE_IN_WINDOWS * length);
    tracks.removeIf(track -> (double) window.start() - track.lastEnd > pause);

    Map<String, String> trackOfRecord = new HashMap<>();
    List<SubgraphResult> followed = new ArrayList<>();
    for (SubgraphResult subgraph : subgraphs) {
      String track = trackOfRecord.get(subgraph.sameAs());
      if (track == null) {
        track = HexFormat.of().toHexDigits(join(subgraph, window.end()).id);
        trackOfRecord.put(subgraph.id(), track);
      }
      followed.add(subgraph.copy(subgraph.group(), track, subgraph.sameAs()));
    }
    if (tracks.size() > MOST_TRACKS) {
      // Those go that have been away longest for each window that they were in.
      tracks.sort(Comparator.comparingDouble(t -> ((double) window.end() - t.lastEnd) / t.windows));
      tracks.subList(MOST_TRACKS, tracks.size()).clear();
    }
    return followed;
  }

  private Track join(SubgraphResult subgraph, long end) {
    MemberSketch members = new MemberSketch(subgraph.group());
    Track best = null;
    double most = 0;
    for (Track track : tracks) {
      double likeness = members.likeness(track.members);
      if (likeness > 0) {
        // The edge that a long track gets makes the offshoot of an odd window die out.
        double claim = likeness * Math.sqrt(Math.sqrt(track.windows));
        best = claim > most ? track : best;
        most = Math.max(most, claim);
      }
    }
    if (best == null) {
      long id = UUID.nameUUIDFromBytes(subgraph.id().getBytes(UTF_8)).getMostSignificantBits();
      best = new Track(id, end, 1, members);
      tracks.add(best);
    } else if (best.lastEnd != end) {
      best.lastEnd = end;
      best.windows++;
      best.members = best.members.towards(members);
    }
    return best;
  }
}
