package io.tripeel.io;

/** Ends the reading of one record. The next record is not affected. */
public final class MalformedRecordException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final RejectReason reason;
  private final String detail;
  private final boolean needsFlag;

  public MalformedRecordException(RejectReason reason, String detail) {
    this(reason, detail, false);
  }

  private MalformedRecordException(RejectReason reason, String detail, boolean needsFlag) {
    super(detail, null, false, false);
    this.reason = reason;
    this.detail = detail;
    this.needsFlag = needsFlag;
  }

  /** A fault that the whole file shares, and that the flag named in {@code detail} mends. */
  public static MalformedRecordException withoutFlag(RejectReason reason, String detail) {
    return new MalformedRecordException(reason, detail, true);
  }

  public boolean is(RejectReason other) {
    return reason == other;
  }

  public static MalformedRecordException tooLarge(int limit) {
    return new MalformedRecordException(
        RejectReason.TOO_LARGE, "the record is over the limit of " + (limit >> 20) + " MiB");
  }

  /** Quotes a user's value within a message: short, and on one line. */
  public static String quote(String value) {
    String shown = value.length() > 60 ? value.substring(0, 60) + "..." : value;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", "?") + "'";
  }

  /** The fixed phrase by which such records are counted. */
  public String reason() {
    return reason.toString();
  }

  public String detail() {
    return detail;
  }

  public boolean needsFlag() {
    return needsFlag;
  }
}
