package org.nifuda.bleformat.gatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.SharedData;

class CatalogTest {
  @Test
  void everyCharacteristicOfTheSupplementHasItsSectionNameAndUuid() {
    List<String> rows = SharedData.lines("bluetooth/gatt-characteristics.tsv");
    assertThat(Characteristic.all())
        .map(it -> "%s\t%s\t%04X".formatted(it.section(), it.name(), it.uuid()))
        .isEqualTo(rows.subList(1, rows.size()));
  }

  @Test
  void eachIsFoundByItsNameAndItsUuidAndNamesItsFieldsAlike() {
    assertThat(Characteristic.all())
        .hasSize(245)
        .allSatisfy(
            it -> {
              assertThat(Characteristic.find(it.name())).contains(it);
              assertThat(Characteristic.of(it.uuid())).contains(it);
              assertThat(it.fields())
                  .isNotEmpty()
                  .allMatch(field -> field.name().matches("[a-z][a-zA-Z0-9]*"));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "2a6e, 2A6E",
    "0x2A6E, 2A6E",
    "00002A6E, 2A6E",
    "00002a6e-0000-1000-8000-00805f9b34fb, 2A6E",
    "２Ａ６Ｅ, 2A6E",
    "HEART_RATE-measurement, 2A37",
    "org.bluetooth.characteristic.battery_level, 2A19",
    "co2 concentration, 2B8C",
    "Weight Measurement, 2A9D"
  })
  void aNameOrUuidIsTakenInAnySpelling(String text, String uuid) {
    assertThat(Characteristic.parse(text).uuid()).isEqualTo(Integer.parseInt(uuid, 16));
  }

  @Test
  void theFormsOfAVariantSayThatTheyAreOne() {
    assertThat(Characteristic.parse("2AD2").fields())
        .filteredOn(field -> field.name().equals("resistanceLevel"))
        .map(FieldType::takes)
        .containsExactly("0 to 255", "-32768 to 32767, with variant=true");
  }

  @Test
  void onlyTheBaseUuidNamesOne() {
    assertThat(Characteristic.of(UUID.fromString("00002a6e-0000-1000-8000-00805f9b34fb")))
        .isPresent();
    assertThat(Characteristic.of(UUID.fromString("00002a6e-0000-1000-8000-00805f9b34fc")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "temprature, the nearest is 2A6E Temperature",
    "heart rate, the nearest is 2A37 Heart Rate Measurement",
    "battery, the nearest is 2A19 Battery Level",
    "6E2A, with its octets swapped it is 2A6E Temperature",
    "2A00, the Core Specification and the services define others",
    "2902, is a descriptor's",
    "1659A202, is no UUID",
    "180F, is a service's",
    "2906, is a descriptor",
    "6e400003-b5a3-f393-e0a9-e50e24dcca9e, a maker's own"
  })
  void anUnknownOneGivesTheNearest(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Characteristic.parse(text))
        .withMessageContaining(message);
  }
}
