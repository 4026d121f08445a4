package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.AlertRules;
import io.tripeel.cli.option.AlertFlags;
import io.tripeel.cli.option.OutputFlags;
import io.tripeel.result.format.Format;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ResultFlagsTest {
  private static OutputFlags flags(String... arguments) {
    return CommandLine.populateCommand(new OutputFlags(), arguments);
  }

  @Test
  void aFilesEndingNamesItsFormatUnlessOneIsGiven() {
    assertThat(flags("--out=r.CSV").format()).isEqualTo(Format.CSV);
    assertThat(flags("--out=r.geojson").format()).isEqualTo(Format.GEOJSON);
    assertThat(flags("--out=r.txt").format()).isEqualTo(Format.JSONL);
    assertThat(flags("--out=r.csv", "--format=TABLE").format()).isEqualTo(Format.TABLE);
  }

  @Test
  void alertFlagsBecomeRules() {
    assertThat(new AlertFlags().rules()).isEqualTo(AlertRules.defaults());
    String[] given = {
      "--alert-min-score=5", "--alert-min-density=2", "--alert-min-size=4",
      "--alert-watch=a,b", "--alert-watch=c", "--alert-warm-up=6h"
    };
    assertThat(CommandLine.populateCommand(new AlertFlags(), given).rules())
        .isEqualTo(new AlertRules(5.0, 2, 4, List.of("a,b", "c"), Duration.ofHours(6)));
  }
}
