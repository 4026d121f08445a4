package io.tripeel.io;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The types that store a time or a decimal as a count or as bytes, by the names that Kafka Connect,
 * Debezium and Avro give them. JSON with a schema, Avro and Parquet all spell them through here.
 */
public final class StoredTypes {
  public static final String DECIMAL = "org.apache.kafka.connect.data.Decimal";

  /** Debezium's {@code numeric} without a scale: a struct of a scale and a value. */
  public static final String VARIABLE_DECIMAL = "io.debezium.data.VariableScaleDecimal";

  /** Wider than any SQL decimal that is a position, a rating or a weight. */
  private static final int MAX_DECIMAL_DIGITS = 200;

  private static final String CONNECT = "org.apache.kafka.connect.data.";
  private static final String DEBEZIUM = "io.debezium.time.";
  private static final Map<String, LongFunction<String>> TIMES = new HashMap<>();

  static {
    for (String date : List.of("date", CONNECT + "Date", DEBEZIUM + "Date")) {
      TIMES.put(date, days -> LocalDate.ofEpochDay(days).toString());
    }
    defineTimes(ChronoUnit.MILLIS, "");
    defineTimes(ChronoUnit.MICROS, "Micro");
    defineTimes(ChronoUnit.NANOS, "Nano");
    TIMES.put(CONNECT + "Time", TIMES.get("time-millis"));
    TIMES.put(CONNECT + "Timestamp", TIMES.get("timestamp-millis"));
  }

  private StoredTypes() {}

  /** Debezium's timestamps are those of a wall clock, so {@code --time-zone} applies to them. */
  private static void defineTimes(ChronoUnit unit, String debeziumPrefix) {
    String avroSuffix = "-" + unit.name().toLowerCase(Locale.ROOT);
    LongFunction<String> clock =
        count -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(count, unit));
    LongFunction<String> local =
        count ->
            LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC).toString();
    TIMES.put("time" + avroSuffix, clock);
    TIMES.put("timestamp" + avroSuffix, count -> Instant.EPOCH.plus(count, unit).toString());
    TIMES.put("local-timestamp" + avroSuffix, local);
    TIMES.put(DEBEZIUM + debeziumPrefix + "Time", clock);
    TIMES.put(DEBEZIUM + debeziumPrefix + "Timestamp", local);
  }

  /** The date or time that a count of this type stands for, in ISO form; null for other types. */
  public static @Nullable String time(@Nullable String type, long count) {
    LongFunction<String> spelling = TIMES.get(type);
    return spelling == null ? null : spelling.apply(count);
  }

  /**
   * The decimal whose digits are this two's-complement number.
   *
   * @throws IllegalArgumentException if it is empty or absurdly wide
   */
  public static String decimal(byte[] unscaled, int scale) {
    if (unscaled.length > MAX_DECIMAL_DIGITS / 2 || Math.abs((long) scale) > MAX_DECIMAL_DIGITS) {
      throw new IllegalArgumentException("a decimal is too wide");
    }
    return new BigDecimal(new BigInteger(unscaled), scale).toPlainString();
  }

  /** Whether a schema is that of a row which Debezium has taken out of its change event. */
  public static boolean isFlattenedRow(@Nullable String name) {
    return name != null && name.matches(".+\\..+\\.Value");
  }
}
