package io.tripeel.io.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a word in a column's name suggests. Unlike a known name, a hint never decides alone. */
public enum Hint {
  START(
      "start|started|starting|begin|from|origin|orig|source|src|pickup|pick|departure|dep|sender|payer|caller|entry"
          + "|origen|origem|origine|inicio|von|depart|debut"),
  END(
      "end|ended|ending|stop|finish|to|destination|dest|target|dst|dropoff|drop|arrival|arr|receiver|recipient|payee|callee|exit|return|resp"
          + "|destino|fin|fim|nach|ziel|ende|arrivee"),
  ID("\\w*id|key|code|no|nr|number|name|node|vertex|addr|address|ip|host|hash"),
  STATION(
      "\\w*(?<!work)(station|stn|statn|estaci|estaca|stazion|stacj|stanic|stasjon|asema|haltestelle|kiosk|pickup)\\w*"),
  PLACE(STATION.words + "|zone|zona|district|area|tract|borough|ward|dock|hub|stop|location|place"),
  PERSON(
      "(user|author|account|customer|reviewer|member|rater|person|buyer|client|handle|owner|viewer|poster|screen|usuario|nutzer)\\w*"),
  THING(
      "(item|movie|film|product|book|business|game|song|track|artist|article|title|object|video|post|thread)\\w*"),
  LATITUDE("lat\\w*|\\w*lat|y|breite\\w*"),
  LONGITUDE("lon\\w*|\\w*(lon|lng)|x|la?enge\\w*"),
  TIME(
      "\\w*(time|stamp|date|zeit)\\w*|at|on|ts|dt|t|utc|epoch|when|created|hora|heure|fecha|datum|data"),
  /** A time at which something was done to the record, or to what it is about. */
  OTHER_TIME(
      "(collect|scrap|crawl|fetch|retriev|ingest|insert|load|import|export|updat|modif|edit|delet|expir|birth|born|join|regist|releas|install)\\w*|dob"),
  YEAR("^(year|yr|yyyy|ano|annee|jahr)$"),
  MONTH("^(month( (number|num|no))?|mon|mes|mois|monat)$"),
  DAY("^(day( ?of ?month)?|dia|jour)$"),
  HOUR("^((start |departure )?(hour|hr|hh)( ?of ?day)?|hora|heure|stunde)$"),
  MINUTE("^(minute|min|minuto)$"),
  SECOND("^(second|sec)$"),
  /** A name that says that its numbers are weights. */
  WEIGHT(
      "^(edge ?)?(weights?|w|value|count|rating|score|trips|strength|similarity|combined ?score)$"),
  /** A name that says what kind of thing a row is, or when it was. */
  LABEL(
      "\\w*(index|year|month|week|day|hour|step|type|label|layer|class|category|relation|group|(?<!air)port|status|flag)"),
  MEASURE(
      "count|amount|total|num|value|size|bytes|pkts|packets|balance|bal|level|dur|duration|distance|price|fare|age|delay");

  private static final Pattern BOUNDARY =
      Pattern.compile(
          "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");

  private final String words;
  private final Pattern pattern;

  Hint(String words) {
    this.words = words;
    pattern = Pattern.compile("\\b(" + words + ")\\b");
  }

  /** Whether a column's name has a word of any of these hints. */
  public static boolean any(TableColumn column, Hint... hints) {
    return Stream.of(hints).anyMatch(hint -> hint.in(column));
  }

  public boolean in(TableColumn column) {
    return pattern.matcher(column.words()).find();
  }

  public boolean in(String name) {
    return pattern.matcher(words(name)).find();
  }

  /** What is left of a name without one of this hint's words, or without its own abbreviation. */
  Set<String> stems(TableColumn column, String... abbreviations) {
    String name =
        column.words().replace("pick up", "pickup").replace("drop off", "dropoff").replace(" ", "");
    return Stream.concat(
            Stream.of(words.split("\\|")).filter(name::contains),
            Stream.of(abbreviations).filter(name::startsWith))
        .map(word -> name.replaceFirst(word, ""))
        .collect(Collectors.toSet());
  }

  /** A name in lower case, without accents, and with a space between its words. */
  static String words(String name) {
    String plain =
        Normalizer.normalize(TableColumn.abridged(name), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "");
    return BOUNDARY.matcher(plain).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}
