package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tripeel.cli.option.OutputFlags;
import io.tripeel.cli.path.Writes;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.DisplayText;
import io.tripeel.synthetic.RandomNetworks;
import io.tripeel.synthetic.RandomNetworks.Layer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tripeel generate random} and {@code tripeel generate rmat}. */
abstract class GenerateNetworkCommand implements Callable<Integer> {
  private enum NetworkKind {
    TRIPLE,
    DUAL
  }

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Gets a.tsv, b.tsv and cross.tsv, or physical.tsv and conceptual.tsv.")
  @Writes(files = Writes.NETWORK)
  private Path folder = Path.of("");

  @Option(
      names = "--network",
      paramLabel = "KIND",
      description = "triple or dual. Default: triple.")
  private NetworkKind kind = NetworkKind.TRIPLE;

  @Option(names = "--nodes", paramLabel = "N", description = "Nodes on each side. Default: 4096.")
  int nodes = 4096;

  @Option(
      names = {"--side-edges", "--physical-edges"},
      paramLabel = "M",
      description =
          "Edges in each side, or physical edges. Default: the papers' 10^7 for 2^20 nodes, in proportion.")
  private @Nullable Integer sideEdges;

  @Option(
      names = {"--cross-edges", "--conceptual-edges"},
      paramLabel = "M",
      description = "Cross edges (default: twice that proportion), or conceptual edges (once).")
  private @Nullable Integer denseEdges;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same files. Default: 1.")
  long seed = 1;

  abstract RandomNetworks model();

  @Override
  public Integer call() throws IOException {
    RandomNetworks model = model();
    long usual = Math.min((nodes * 10_000_000L) >> 20, nodes * (nodes - 1L) / 4);
    boolean triple = kind == NetworkKind.TRIPLE;
    int side = sideEdges != null ? sideEdges : (int) Math.min(usual, Integer.MAX_VALUE);
    int dense =
        denseEdges != null
            ? denseEdges
            : (int) Math.min(triple ? 2 * usual : usual, Integer.MAX_VALUE);
    Layer last = triple ? Layer.CROSS : Layer.CONCEPTUAL;
    model.check(Layer.A, side);
    model.check(last, dense);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException("cannot make the directory " + folder + " for --out", e);
    }
    try {
      for (Layer layer : triple ? List.of(Layer.A, Layer.B) : List.of(Layer.PHYSICAL)) {
        write(model, layer, side);
      }
      write(model, last, dense);
    } catch (OutOfMemoryError e) {
      throw new IllegalStateException(
          "keeping edges distinct takes up to 22 bytes each; allow more with JAVA_OPTS=-Xmx", e);
    }
    return 0;
  }

  private void write(RandomNetworks model, Layer layer, int edges) throws IOException {
    Path file = folder.resolve(layer.name().toLowerCase(Locale.ROOT) + ".tsv");
    try (OutputStream out = OutputFlags.stream(file)) {
      StringBuilder lines = new StringBuilder();
      model.draw(
          layer,
          edges,
          (from, to) -> {
            if (lines.append(from).append('\t').append(to).append('\n').length() > 1 << 16) {
              flush(lines, out, file);
            }
          });
      flush(lines, out, file);
    }
    System.err.printf(Locale.ROOT, "%s: %,d edges%n", DisplayText.harmless(file.toString()), edges);
  }

  private static void flush(StringBuilder lines, OutputStream out, Path file) {
    try {
      out.write(lines.toString().getBytes(US_ASCII));
      lines.setLength(0);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  @Command(
      name = "random",
      description = "A triple or dual network with uniformly random edges.",
      footer = {"", "Example:", "  tripeel generate random --nodes 524288 --out network"})
  static final class Uniform extends GenerateNetworkCommand {
    @Override
    RandomNetworks model() {
      return RandomNetworks.uniform(nodes, seed);
    }
  }

  @Command(
      name = "rmat",
      description = "A triple or dual network with skewed degrees. Cross edges stay uniform.",
      footer = {
        "",
        "Example:",
        "  tripeel generate rmat --network dual --nodes 1048576 --out network"
      })
  static final class Rmat extends GenerateNetworkCommand {
    @Option(
        names = "--odds",
        split = ",",
        paramLabel = "P",
        defaultValue = RandomNetworks.DEFAULT_ODDS,
        description = "The odds of the matrix's four quarters. Default: ${DEFAULT-VALUE}.")
    private double[] odds = {};

    @Override
    RandomNetworks model() {
      return RandomNetworks.rmat(nodes, seed, odds);
    }
  }
}
