package io.tripeel.stream;

/** What moves a job on, besides its watermark. */
public enum Pace {
  /** Nothing, as in a replay or a user's own job. The wall clock plays no part. */
  BY_WATERMARK,
  /** A live job with a fixed lateness. It rejects what is dated far ahead of the wall clock. */
  LIVE,
  /** A live job that also looks for surges in what its learnt lateness still holds up. */
  LIVE_AHEAD
}
