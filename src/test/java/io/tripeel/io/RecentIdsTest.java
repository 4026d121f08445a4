package io.tripeel.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentIdsTest {
  @Test
  void idsThatDifferInOnePlaceOrOnlyInLengthStayApart() {
    for (String filler : new String[] {"a", "\0", "é"}) {
      for (int length = 0; length < 70; length++) {
        String id = filler.repeat(length);
        for (int at = 0; at < length; at++) {
          String other = id.substring(0, at) + "b" + id.substring(at + 1);
          assertThat(RecentIds.shared(id)).isEqualTo(id);
          assertThat(RecentIds.shared(other)).isEqualTo(other);
        }
      }
    }
  }

  @Test
  void aRecurringIdIsOneString() {
    assertThat(RecentIds.shared("8a2664ca86d7fff")).isSameAs(RecentIds.shared("8a2664ca86d7fff"));
  }
}
