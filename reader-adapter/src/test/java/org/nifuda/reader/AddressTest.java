package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.net.InetSocketAddress;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.llrp.spec.RadioOptions;

class AddressTest {
  @ParameterizedTest
  @CsvSource({
    "reader-7, llrp, reader-7, 5084",
    "reader:5000, llrp, reader, 5000",
    "LLRP://127.0.0.1/, llrp, 127.0.0.1, 5084",
    "' llrps://[::1]:99?power=20 ', llrps, ::1, 99",
    "[::1], llrp, ::1, 5084"
  })
  void readsHostAndPort(String text, String scheme, String host, int port) {
    ReaderAddress address = ReaderAddress.parse(text);
    assertThat(address.scheme()).isEqualTo(scheme);
    assertThat(address.hostAndPort(5084)).isEqualTo(InetSocketAddress.createUnresolved(host, port));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "http://127.0.0.1|only with llrp, llrps",
        "llrp://|write the reader's address as llrp://host",
        "llrp://root:secret@127.0.0.1|write the reader's address",
        "127.0.0.1:99999|a port is from 1 to 65535",
        "127.0.0.1:1?antenna=1|no option antenna; they have antennas,",
        "127.0.0.1:1?pin=00|no option pin",
        "127.0.0.1:1?power|needs a value",
        "127.0.0.1:1?power=1&power=2|given twice",
        "127.0.0.1:1?power=24,5|two powers for one antenna",
        "127.0.0.1:1?power=loud|power=loud: give a number of dBm",
        "127.0.0.1:1?session=4|from 0 to 3",
        "127.0.0.1:1?antennas=0|from 1 to 65535",
        "127.0.0.1:1?filter=epc:123|odd number",
        "127.0.0.1:1?timeout=5|with its unit",
        "127.0.0.1:1?rospec=missing.xml|rospec=missing.xml: there is no such file",
        "llrps://127.0.0.1:1?pin=00|64 hex digits",
        "llrps+listen://127.0.0.1:1|give certificate=FILE"
      })
  void refusesBeforeConnecting(String address, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TagReader.open(address))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "500ms, 500",
    "1.5s, 1500",
    "2M, 120000",
    "10 min, 600000",
    "8h, 28800000",
    "30d, 2592000000"
  })
  void readsDurations(String text, long millis) {
    assertThat(Durations.parse(text)).isEqualTo(Duration.ofMillis(millis));
  }

  @Property(seed = "7")
  void readsOrRefusesAnyText(
      @ForAll String host, @ForAll String value, @ForAll @IntRange(max = 5) int option) {
    String text = host + "?" + RadioOptions.NAMES.get(option) + "=" + value;
    assertThat(
            new Throwable[] {
              catchThrowable(() -> ReaderAddress.parse(text).hostAndPort(1)),
              catchThrowable(() -> RadioOptions.of(ReaderAddress.parse(text))),
              catchThrowable(() -> Durations.parse(value))
            })
        .allMatch(thrown -> thrown == null || thrown.getClass() == IllegalArgumentException.class);
  }
}
