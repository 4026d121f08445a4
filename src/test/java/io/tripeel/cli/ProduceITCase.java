package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.broker.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ProduceITCase {
  @Test
  void publishesWhatItUnderstoodAndSaysSo(@TempDir Path folder) throws IOException {
    Path input = Files.createDirectory(folder.resolve("bikes"));
    Files.writeString(
        input.resolve("a.csv"),
        "start_time,tz,start_station_id,end_station_id\n2020-05-17 14:00,+02:00,1,2\n");
    Files.writeString(input.resolve("b.csv"), "id,name,lat,lon\n1,Mill,48.1,11.5\n");
    try (TestBroker broker = new TestBroker(folder.resolve("broker"))) {
      Run run =
          Run.of(
              "produce",
              input,
              "--topic",
              "rides",
              "--bootstrap-server",
              broker.cluster().bootstrapServers());
      assertThat(run.exit()).isZero();
      assertThat(run.err())
          .contains(
              "read as trips, with time=start_time, time-zone=tz",
              "origin 1 (Mill) to destination 2");
      assertThat(broker.committed("rides"))
          .containsExactly(
              """
              {"tripeel":1,"feed":"trips","time":"2020-05-17T12:00:00Z","from_lat":"48.1","from_lon":"11.5",\
              "from":"1","to":"2","from_name":"Mill"}""");
    }
  }
}
