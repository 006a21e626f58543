package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;
import org.nifuda.testsupport.Prerequisites;

/** Keeps docs/hardware.md and the drivers' checks in step. */
class HardwarePageTest {
  @ParameterizedTest
  @CsvSource({
    "UHF readers, llrp://reader",
    "HF readers, feig:COM1 cr95hf:COM1 trf79:COM1",
    "Bluetooth, hci:COM1 bluez:hci0"
  })
  void eachAssumptionNamesItsCheckOrNoneAndEachCheckHasOne(String heading, String addresses)
      throws IOException {
    String page = Files.readString(Prerequisites.projectRoot().resolve("docs/hardware.md"));
    String section = page.split("\n## " + heading + "\n")[1].split("\n## ")[0];
    List<String> listed =
        section
            .lines()
            .filter(line -> line.startsWith("|"))
            .skip(2)
            .map(row -> row.split("\\|")[1].strip())
            .filter(cell -> !cell.equals("none"))
            .toList();

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(addresses.split(" "))
                .map(ReaderAddress::parse)
                .flatMap(address -> ReaderDriver.of(address).selftestChecks(address).stream())
                .map(check -> "`" + check.name() + "`")
                .distinct()
                .toList());
  }
}
