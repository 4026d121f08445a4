package io.tripeel.broker;

import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.protocol.Errors;

/** Unwraps the exceptions of Kafka's clients. */
public final class KafkaErrors {
  private KafkaErrors() {}

  /** The clients wrap what the broker answered in up to three general exceptions. */
  public static Throwable rootCause(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  /** Whether a producer's transaction has timed out, or another producer has taken its id. */
  public static boolean isFenced(Throwable failure) {
    Throwable cause = rootCause(failure);
    return cause instanceof ProducerFencedException
        || cause instanceof InvalidProducerEpochException;
  }

  /** Kafka's own name and words for a failure, without a full stop. */
  public static String describe(Throwable failure) {
    Throwable cause = rootCause(failure);
    String words = String.valueOf(cause.getMessage()).replaceFirst("\\.$", "");
    return cause instanceof ApiException ? Errors.forException(cause) + " (" + words + ")" : words;
  }
}
