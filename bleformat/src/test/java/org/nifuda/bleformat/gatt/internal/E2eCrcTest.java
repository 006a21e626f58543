package org.nifuda.bleformat.gatt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nifuda.tagformat.Octets;

class E2eCrcTest {
  @Test
  void theExampleOfSection2point3() {
    assertThat(E2eCrc.of(Octets.parse("3E 01 02 03 04 05 06 07 08 09"))).isEqualTo(0x2F01);
  }
}
