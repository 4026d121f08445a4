package io.tripeel.bench;

import java.util.Locale;

/** Prints a benchmark's Markdown table. */
final class Table {
  private Table() {}

  static void head(String... columns) {
    row("%s", String.join(" | ", columns));
    row("---" + " | ---".repeat(columns.length - 1));
  }

  /** The format holds the cells and the bars between them. */
  static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
