package io.tripeel.result.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.tripeel.result.DisplayText;
import io.tripeel.result.Finding;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One row a record. No cell can be taken for a formula by a spreadsheet. */
final class CsvFormatter implements ResultFormatter {
  /**
   * The places where a formula could start: a cell's beginning, and after a semicolon, at which a
   * spreadsheet set up for another country would split it.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*[-=+@＝＋－＠])");

  @Override
  public void begin(OutputStream out) throws IOException {
    row(FlatColumns.NAMES, out);
  }

  @Override
  public void write(Result result, OutputStream out) throws IOException {
    Map<String, Object> values = FlatColumns.values(result);
    if (result instanceof Finding finding) {
      GroupSide b = finding.group().b();
      values.put("nodesA", String.join(" | ", finding.group().a().nodes()));
      values.put("nodesB", b == null ? "" : String.join(" | ", b.nodes()));
      values.put("namesA", String.join(" | ", finding.group().a().labels()));
      values.put("namesB", b == null ? "" : String.join(" | ", b.labels()));
    }
    List<String> cells = new ArrayList<>();
    for (String name : FlatColumns.NAMES) {
      cells.add(cell(values.getOrDefault(name, "")));
    }
    row(cells, out);
  }

  private static String cell(Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof String text
        ? FORMULA.matcher(DisplayText.harmless(text)).replaceAll("$1'")
        : value.toString();
  }

  private static void row(List<String> cells, OutputStream out) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(cells);
    }
    out.write(text.toString().getBytes(UTF_8));
  }
}
