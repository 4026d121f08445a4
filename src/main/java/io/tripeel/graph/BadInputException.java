package io.tripeel.graph;

/**
 * Input, a query or a setting that cannot be used. The message is written for the user: it names
 * the cause, the file and line where there are any, and the fix.
 */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
