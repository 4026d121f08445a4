package io.tripeel.stream.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Programs;
import java.io.File;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped Prometheus files, as Prometheus's own tool judges them. */
class PrometheusRulesITCase {
  @ParameterizedTest
  @CsvSource({"check,config,prometheus.yml", "test,rules,alerts-test.yml"})
  void promtoolAccepts(String command, String subject, String file) throws Exception {
    Process promtool =
        new ProcessBuilder(Programs.find("promtool").toString(), command, subject, file)
            .directory(new File("deploy/monitoring"))
            .redirectErrorStream(true)
            .start();
    String output = new String(promtool.getInputStream().readAllBytes(), UTF_8);
    assertThat(promtool.waitFor()).as(output).isZero();
    assertThat(output).contains("SUCCESS");
  }
}
