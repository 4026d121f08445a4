package io.tripeel.window.sum;

import io.tripeel.window.sum.ScratchFile.Extent;
import it.unimi.dsi.fastutil.HashCommon;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * A {@link SumTable} of any size. When told to spill, it moves its rows to a scratch file, split
 * into parts by a hash of the pair. Equal rows lie in one part, so parts are merged one at a time.
 */
public final class SpillingTable implements AutoCloseable {
  /** So the table may grow to this many times what the heap holds of it. */
  private static final int PARTS = 256;

  private final Path folder;
  private SumTable held = new SumTable(0);
  private ScratchFile file;

  /** The blocks of each part; empty until the first spill. */
  private final List<List<Extent>> parts = new ArrayList<>();

  /** By part, how many distinct rows its first block has. */
  private int[] partRows = {};

  /** Whether each part is a single block of distinct rows, and none is in the heap. */
  private boolean merged;

  public SpillingTable(Path folder) {
    this.folder = folder;
    file = new ScratchFile(folder);
  }

  /** Adds stored rows, as {@link SumTable#read} does. */
  public void read(ByteReader in, IntUnaryOperator from, IntUnaryOperator to, boolean undirected) {
    held.read(in, from, to, undirected);
    merged = false;
  }

  public int rowsInHeap() {
    return held.size();
  }

  public void spill() {
    ByteWriter[] blocks = new ByteWriter[PARTS];
    Arrays.setAll(blocks, part -> new ByteWriter(0));
    for (int row = 0; row < held.size(); row++) {
      long pair = (long) held.from(row) << 32 | held.to(row);
      held.write(row, blocks[(int) HashCommon.murmurHash3(pair + held.time(row)) & (PARTS - 1)]);
    }
    held = new SumTable(0);
    for (int part = 0; part < PARTS; part++) {
      if (part == parts.size()) {
        parts.add(new ArrayList<>());
      }
      parts.get(part).add(file.write(blocks[part].toArray()));
    }
  }

  /** Visits tables that together have each distinct row once. */
  public void forEach(Consumer<SumTable> visitor) {
    if (parts.isEmpty()) {
      visitor.accept(held);
      return;
    } else if (!merged) {
      merge();
    }
    for (int part = 0; part < PARTS; part++) {
      ByteReader stored = new ByteReader(file.read(parts.get(part).get(0)));
      visitor.accept(SumTable.ofDistinct(stored, partRows[part]));
    }
  }

  private void merge() {
    spill();
    partRows = new int[PARTS];
    try (ScratchFile old = file) {
      file = new ScratchFile(folder);
      for (int part = 0; part < PARTS; part++) {
        SumTable table = new SumTable(part == 0 ? 0 : partRows[part - 1]);
        for (Extent block : parts.get(part)) {
          table.read(new ByteReader(old.read(block)), node -> node, node -> node, false);
        }
        ByteWriter distinct = new ByteWriter(0);
        for (int row = 0; row < table.size(); row++) {
          table.write(row, distinct);
        }
        partRows[part] = table.size();
        parts.set(part, new ArrayList<>(List.of(file.write(distinct.toArray()))));
      }
    }
    merged = true;
  }

  @Override
  public void close() {
    file.close();
  }
}
