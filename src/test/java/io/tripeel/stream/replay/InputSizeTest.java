package io.tripeel.stream.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputSizeTest {
  @TempDir Path folder;

  @Test
  void foldersAreSummedAndPackedFilesCountForMore() throws IOException {
    Path text = Files.write(folder.resolve("a.csv"), new byte[100]);
    Files.write(folder.resolve("b.csv.gz"), new byte[10]);
    List<String> inputs = List.of(folder.toString(), text.toString());
    assertThat(InputSize.isAtMost(inputs, 400)).isTrue();
    assertThat(InputSize.isAtMost(inputs, 399)).isFalse();
  }

  @Test
  void whatCannotBeMeasuredIsLarge() {
    for (String input : List.of("-", "/dev/null", folder.resolve("absent").toString())) {
      assertThat(InputSize.isAtMost(List.of(input), Long.MAX_VALUE)).as(input).isFalse();
    }
  }
}
