package io.tripeel.synthetic;

/** One event as a Kafka message, with its time in epoch ms. */
@SuppressWarnings("ArrayRecordComponent") // Messages are passed on, never compared.
public record Message(long time, byte[] json) {}
