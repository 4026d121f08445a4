package io.tripeel.report;

/** The ways to print results. */
public enum Format {
  TABLE,
  JSONL,
  GEOJSON,
  CSV;

  Layout layout() {
    return switch (this) {
      case TABLE -> new TableLayout();
      case JSONL -> (result, out) -> Layout.line(ResultJson.encode(result), out);
      case GEOJSON -> new GeoJsonLayout();
      case CSV -> new CsvLayout();
    };
  }
}
