package io.tripeel.synthetic;

/** One event as a Kafka message, with its time in epoch ms. */
public record Message(long time, byte[] json) {}
