package io.tripeel.io;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Binary formats that are not read, so that each is refused by its name and with a way out. */
final class UnsupportedFormats {
  private record Signature(String magic, String refusal) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("\\x00\\x00\\x27\\x0A\\x00", "it is " + shapefile("FILE.shp")),
          new Signature("7z\\xBC\\xAF", "it is a 7z archive; unpack it with: 7z x FILE"),
          new Signature("Rar!\\x1A", "it is a RAR archive; unpack it with: unrar x FILE"),
          new Signature("\\x1F\\x9D", "it is packed with compress (.Z); unpack it with: gzip -d"),
          new Signature(
              "\\xD0\\xCF\\x11\\xE0",
              "it is an .xls workbook, or one with a password; save it as plain .xlsx or CSV"),
          new Signature(
              "SQLite format 3\\x00",
              "it is an SQLite database or a GeoPackage; export it as CSV or GeoJSON"),
          new Signature("ARROW1\\x00", "it is an Arrow (Feather) file; save it as Parquet"),
          new Signature("ORC[\\x00-\\x1F&&[^\\t\\r]]", "it is an ORC file; save it as Parquet"),
          new Signature("PARE[\\x00-\\xFF]{0,3}\\x00", "it is encrypted Parquet; save it plain"),
          new Signature("\\x89HDF|MATLAB \\d", "it is an HDF5 or MATLAB file; save it as CSV"),
          new Signature("\\x93NUMPY", "it is a NumPy array; save it as CSV"));

  private UnsupportedFormats() {}

  /** Refuses a file that starts like one of these; {@code start} has a character for each byte. */
  static void check(String start) throws IOException {
    for (Signature signature : SIGNATURES) {
      if (Pattern.compile(signature.magic).matcher(start).lookingAt()) {
        throw new IOException(signature.refusal);
      }
    }
  }

  /** A shapefile is several files, and would otherwise be refused for the first of them. */
  static void checkMember(String name) throws IOException {
    if (name.matches("(?is).*\\.shp")) {
      throw new IOException("it holds " + shapefile(MalformedRecordException.quote(name)));
    }
  }

  private static String shapefile(String name) {
    return "a shapefile; unpack it if need be, and convert it with GDAL:"
        + " ogr2ogr -f GeoJSON -t_srs EPSG:4326 zones.geojson "
        + name;
  }
}
