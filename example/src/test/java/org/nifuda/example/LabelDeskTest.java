package org.nifuda.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.junit.LlrpEmulatorExtension;

@ExtendWith(LlrpEmulatorExtension.class)
class LabelDeskTest {
  private static final String FIRST = "00001C00000000000001000000000001";
  private static final String SECOND = "00001C00000000000001000000000002";

  @Test
  @Timeout(120)
  void eachLabelGetsTheNextUcode(LlrpEmulator reader, @TempDir Path folder) throws IOException {
    UcodeRange range = UcodeRange.parse(FIRST + ".." + SECOND);
    LabelDesk desk = new LabelDesk(reader.address(), folder.resolve("tags.db"), range);
    Gen2Tag label = Gen2Tag.of(Chip.MONZA_4QT, 1);

    reader.field().add(label);
    assertEquals(FIRST, desk.next().toString());
    // After the DSFID and the object identifier, which are ten octets.
    assertEquals(FIRST, label.memory(Bank.USER).toString().substring(20, 52));

    reader.field().remove(label);
    reader.field().add(Gen2Tag.of(Chip.MONZA_4QT, 2));
    assertEquals(SECOND, desk.next().toString());
  }
}
