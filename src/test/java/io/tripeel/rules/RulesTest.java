package io.tripeel.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.alert.AlertRules;
import io.tripeel.cli.option.AlertFlags;
import io.tripeel.graph.BadInputException;
import io.tripeel.release.ConsumerProject;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;

class RulesTest {
  private static final AlertRules FLAGS = new AlertRules(4.0, 1, 2, List.of("x"), null);
  private static final RulesParser PARSER =
      new RulesParser("r.yaml", new ScopeRules(ZoneId.of("UTC"), FLAGS, Set.of()));

  private static Rules parse(String text) {
    return PARSER.parse(text.replace("\\n", "\n").getBytes(UTF_8), null);
  }

  @Test
  void aScopeOfTheManualsExampleKeepsTheFlagsThatItDoesNotReplace() throws Exception {
    Rules rules = parse(ConsumerProject.block("alerts.md", "yaml"));
    LocalDate common = LocalDate.of(2025, 12, 25);
    assertThat(rules.of("berlin"))
        .isEqualTo(
            new ScopeRules(
                ZoneId.of("Europe/Berlin"),
                new AlertRules(null, 1, 4, List.of("x"), null, Duration.ofDays(3)),
                Set.of(common)));
    assertThat(rules.of("sf").holidays()).containsOnly(common, LocalDate.of(2025, 5, 26));
    assertThat(rules.of("paris"))
        .isEqualTo(new ScopeRules(ZoneId.of("UTC"), FLAGS, Set.of(common)));
    assertThat(rules.describe()).isEqualTo("2 scopes, 2 mutes and 2 holidays");
  }

  @Test
  void aScopeTakesEveryAlertFlag() {
    assertThat(CommandSpec.forAnnotatedObject(new AlertFlags()).options())
        .isNotEmpty()
        .allMatch(flag -> RulesParser.SCOPE_KEYS.contains(flag.longestName().substring(2)));
  }

  @Test
  void emptyPartsAreNoFault() {
    assertThat(parse("# none yet\nscopes:\nmutes: []")).isEqualTo(parse(""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          holidays: []\\nmute: []                            | 2: unknown key 'mute'
          scopes:\\n  a: {time-zone: Mars/Base}              | 2: unknown time-zone 'Mars/Base'
          scopes:\\n  a: {}\\n  a: {}                        | 3: 'a' is given twice
          scopes:\\n  a:\\n    alert-min-size: 2.5           | 3: '2.5' is not a number
          scopes:\\n  a: {alert-min-score: -1}               | 2: alert-min-score must be above 0
          scopes:\\n  a: {alert-every: often}                | 2: 'often' is not a duration
          scopes:\\n  a: {alert-every: 1d, alert-min-score: 2} | 2: alert-every learns the threshold
          scopes: [a]                                        | 1: expected entries
          holidays:\\n- 2025-02-30                           | 2: '2025-02-30' is not a date
          mutes:\\n- {from: 2025-05-06, reason: r}           | 2: a mute needs from, until and reason
          mutes:\\n- {from: May, until: 2025-05-06}          | 2: 'May' is not a time
          mutes:\\n- {from: 2025-05-06, until: 2025-05-06, reason: r}  | 2: until must be later
          mutes:\\n- {from: 2025-05-06, until: 2025-05-07, reason: r, kind: fan} | 2: 'fan' is none of
          mutes:\\n- node: #tag                              | 2: a mute needs
          mutes:\\n- {from: 2025-05-06\\nholidays: []        | 3: not valid YAML
          """)
  void aFaultIsToldWithItsLine(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("r.yaml:" + message);
  }
}
