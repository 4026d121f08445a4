package io.tripeel.synthetic;

/** One event as a Kafka message, with its time in epoch ms. */
@SuppressWarnings("ArrayRecordComponent") // Messages are passed on, never compared.
public record TimedMessage(long time, byte[] json) {}
