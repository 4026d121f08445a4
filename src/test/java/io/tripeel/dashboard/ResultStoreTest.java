package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.geo.LatLon;
import io.tripeel.graph.BadInputException;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Place;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultStoreTest {
  @TempDir Path folder;

  static ResultStore filled(ResultStore store, List<? extends Result> results) {
    results.forEach(result -> store.add(ResultJson.encode(result)));
    store.status(ResultStore.SourceStatus.COMPLETE);
    return store;
  }

  private static Result subgraph(String scope, int second, String... nodes) {
    return Samples.subgraph(
        scope, new Window(1000L * second, 1000L * second + 1000), List.of(nodes), List.of("x"));
  }

  @Test
  void neitherOrderNorRepeatsChangeWhatIsShown() {
    List<Result> twice = new ArrayList<>(Samples.city());
    twice.addAll(Samples.city());
    Collections.shuffle(twice, new Random(1));
    ResultStore once = filled(new ResultStore("test"), Samples.city());
    ResultStore shuffled = filled(new ResultStore("test"), twice);
    Views.Overview overview = new Views(once).overview("", false);
    assertThat(new Views(shuffled).overview("", false)).isEqualTo(overview);
    assertThat(shuffled.bytes()).isEqualTo(once.bytes());
    assertThat(overview.windows()).hasSize(32).filteredOn(bar -> bar.opened() > 0).hasSize(1);
    assertThat(new Views(shuffled).detail(overview.hotSpots().get(0).peak().id()).history())
        .map(Brief::status)
        .as("the latest record of each window; the hot spot opened early")
        .containsExactly("updated", "updated", "closed");
  }

  @Test
  void theOldestWindowsGoWhenThereAreTooManyBytesOrWindows() {
    for (ResultStore store :
        List.of(new ResultStore("test", 20_000, 999), new ResultStore("test", 1 << 30, 25))) {
      for (int second = 0; second < 500; second++) {
        store.add(ResultJson.encode(subgraph("scope" + second, second, "a")));
      }
      assertThat(store.bytes()).isBetween(10_000L, 20_000L);
      assertThat(store.scopes())
          .hasSize(500 - (int) store.progress().dropped())
          .contains("scope499");
      assertThat(store.find(subgraph("scope0", 0, "a").id())).isNull();
    }
  }

  @Test
  void theBackdropKeepsOnlyTheLatestPlaces() {
    Backdrop backdrop = new Backdrop();
    for (int i = 0; i < 30_000; i++) {
      List<Place> places = List.of(new Place(0, "p" + i, new LatLon(0, i / 1e6), List.of()));
      backdrop.add(
          new Group(
              new GroupSide(1, true, List.of("n"), places, List.of()), null, List.of(), false));
    }
    assertThat(backdrop.shapes())
        .hasSize(10_000)
        .last()
        .extracting(Backdrop.Footprint::name)
        .isEqualTo("p29999");
  }

  @Test
  void aSubgraphsHistoryIsMuchTheSameGroupInItsOwnScope() {
    List<Result> results =
        List.of(
            subgraph("s", 0, "a", "b"),
            subgraph("s", 1, "c", "d"),
            subgraph("t", 1, "a", "b"),
            subgraph("s", 2, "a", "b", "e"));
    Views views = new Views(filled(new ResultStore("test"), results));
    assertThat(views.detail(results.get(0).id()).history())
        .map(Brief::start)
        .containsExactly(0L, 2000L);
  }

  @Test
  void aGzippedFileWithACutLineIsReadAndTheLineNamed() throws IOException {
    Path file = folder.resolve("results.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      String lines =
          Samples.print(
              Format.JSONL, List.of(Samples.subgraph(null, null, List.of("a"), List.of("b"))));
      out.write(
          ("\ufeff" + lines.replace("\n", "\r\n\r\n") + lines.substring(0, 40)).getBytes(UTF_8));
    }
    List<String> warnings = new ArrayList<>();
    ResultStore store = ResultStore.read(file, warnings::add);
    assertThat(store.find("cdc/1")).isNotNull();
    assertThat(store.progress().unreadable()).isEqualTo(1);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("results.gz, line 3: not a JSON record");
  }

  @Test
  void aFileOfAnotherKindIsRefused() throws IOException {
    Path file =
        Files.writeString(folder.resolve("results.csv"), Samples.print(Format.CSV, Samples.city()));
    assertThatThrownBy(() -> ResultStore.read(file, warning -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("results.csv, line 1", "--format jsonl");
    assertThatThrownBy(() -> ResultStore.read(folder.resolve("absent"), warning -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent");
  }

  @Test
  void longScopesCountTowardsTheLimitThoughTheyCompressWell() {
    ResultStore store =
        filled(new ResultStore("test"), List.of(subgraph("s".repeat(1000), 0, "a")));
    assertThat(store.bytes()).isGreaterThan(4000);
  }
}
