package io.tripeel.synthetic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;

/** Builds a line of generated text, at a small fraction of the cost of {@code String.format}. */
final class LineBuilder {
  private final StringBuilder text = new StringBuilder(160);

  LineBuilder add(String part) {
    text.append(part);
    return this;
  }

  LineBuilder add(long number) {
    text.append(number);
    return this;
  }

  LineBuilder fixed(double value, int decimals) {
    long scale = 1;
    for (int i = 0; i < decimals; i++) {
      scale *= 10;
    }
    long scaled = Math.round(Math.abs(value) * scale);
    text.append(value < 0 ? "-" : "").append(scaled / scale).append('.');
    for (long digit = scale / 10; digit > 0; digit /= 10) {
      text.append((char) ('0' + scaled / digit % 10));
    }
    return this;
  }

  /** Date and time to the second, in UTC but not saying so. */
  LineBuilder time(long millis, char between) {
    long seconds = Math.floorDiv(millis, 1000);
    int ofDay = Math.floorMod(seconds, 86_400);
    text.append(LocalDate.ofEpochDay(Math.floorDiv(seconds, 86_400))).append(between);
    return two(ofDay / 3600).add(":").two(ofDay / 60 % 60).add(":").two(ofDay % 60);
  }

  private LineBuilder two(int number) {
    text.append(number / 10).append(number % 10);
    return this;
  }

  byte[] bytes() {
    return toString().getBytes(UTF_8);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
