package io.tripeel.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1234.5",
        "-1.2345E+03",
        "-1234,5",
        "-1,234.5",
        "-1.234,5",
        "-1\u00a0234,5",
        "\u22121234.5",
        "(1234.5)",
        "1234.5-"
      })
  void readsEachSpelling(String text) {
    assertThat(Numbers.any(text)).isEqualTo(-1234.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,234", "1d", "0x10", "Infinity", "1e999", "1.2.3", "4 5", "-"})
  void refusesTheRest(String text) {
    assertThat(Numbers.any(text)).isNaN();
  }

  @Test
  void aCommaInACoordinateIsDecimal() {
    assertThat(Numbers.small("40,765")).isEqualTo(40.765);
    assertThat(Numbers.any("0,765")).isEqualTo(0.765);
  }

  @Test
  void decimalsAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(18))
              .toPlainString();
      assertThat(Numbers.small(text)).isEqualTo(Double.parseDouble(text));
    }
  }
}
