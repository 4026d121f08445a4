package io.tripeel.result.format;

/** The ways to print results. */
public enum Format {
  TABLE,
  JSONL,
  GEOJSON,
  CSV,
  GRAPHML;

  ResultFormatter formatter() {
    return switch (this) {
      case TABLE -> new TableFormatter();
      case JSONL -> (result, out) -> ResultFormatter.line(ResultJson.encode(result), out);
      case GEOJSON -> new GeoJsonFormatter();
      case CSV -> new CsvFormatter();
      case GRAPHML -> new GraphMlFormatter();
    };
  }
}
