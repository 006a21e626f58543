package org.nifuda.tagformat.internal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Positive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.tagformat.Octets;

class OidTest {
  @ParameterizedTest
  @CsvSource({"0283388C9C2F02, 0.2.440.200239.2", "6B02, 2.27.2", "883703, 2.999.3"})
  void followsTheBerContentRules(String hex, String dotted) {
    Oid oid = Oid.decode(Octets.parse(hex)).orElseThrow();
    assertThat(oid).hasToString(dotted);
    assertThat(oid.encode()).hasToString(hex);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0283"})
  void refusesAnUnfinishedArc(String hex) {
    assertThat(Oid.decode(Octets.parse(hex))).isEmpty();
  }

  @Property(seed = "6")
  void keepsArcsOfAnySize(@ForAll @Positive long second, @ForAll @Positive long third) {
    Oid oid = Oid.of(2, second, 0, third);
    assertThat(Oid.decode(oid.encode())).contains(oid);
  }
}
