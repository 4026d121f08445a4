package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.time.FlagTimes;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Lets a flag take a {@link FlagTimes#duration}. */
public final class Durations implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    try {
      return FlagTimes.duration(text);
    } catch (BadInputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
