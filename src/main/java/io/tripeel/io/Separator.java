package io.tripeel.io;

/** What stands between the cells of a row. Where several fit a message, the earliest is taken. */
public enum Separator {
  DOUBLE_COLON(':', 2),
  TAB('\t', 1),
  SEMICOLON(';', 1),
  COMMA(',', 1),
  BAR('|', 1),
  /** Any run of spaces and tabs. */
  SPACES(' ', 1);

  final byte mark;
  final int length;

  Separator(char mark, int length) {
    this.mark = (byte) mark;
    this.length = length;
  }
}
