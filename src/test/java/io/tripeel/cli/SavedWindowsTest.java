package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Query;
import io.tripeel.window.WindowAssembler;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedWindowsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"#tag", "%share", "#a,\"b\"", "plain"})
  void mineReadsBackEveryIdOfADumpAndOfASetAsideWindow(String id) throws Exception {
    FeedOptions options = FeedOptions.defaults();
    WindowAssembler assembler = new WindowAssembler(options);
    assembler.add(EdgeKind.CROSS, id, "x", 1);
    assembler.finish(FeedKind.EDGES, Query.of()).dump(folder, "all", 0);
    assembler.save(FeedKind.EDGES, folder);
    for (String file : List.of("all/0/cross.tsv", "cross.tsv")) {
      Run mined = Run.of("mine", "--cross", folder.resolve(file).toString(), "--format", "jsonl");

      assertThat(mined.out()).contains("[\"" + id.replace("\"", "\\\"") + "\"]");
    }
  }
}
