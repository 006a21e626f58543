package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.LlrpEmulator;

/** A protocol's libraries are loaded only for an address of that protocol. */
class UnusedLibrariesTest {
  @Test
  void llrpLoadsNothingOfBluetoothOrSerialPorts() throws Exception {
    try (LlrpEmulator emulator = LlrpEmulator.start()) {
      emulator.field().add(Gen2Tag.of(Chip.MONZA_4QT, 1));
      assertThat(classesToRead(emulator.address(), 1))
          .anyMatch(name -> name.startsWith("org.llrp."))
          .noneMatch(name -> name.matches(".*\\.(fazecast|dbus|bleformat|ble|serial|jmdns)\\..*"));
    }
  }

  @Test
  void noDbusClassLoadsWithoutABluezAddress() throws Exception {
    try (HciEmulator emulator = HciEmulator.builder().start()) {
      // Finding this driver makes every other one first, LLRP's among them.
      assertThat(classesToRead(emulator.address(), 0))
          .anyMatch(name -> name.endsWith(".LlrpDriver"))
          .anyMatch(name -> name.endsWith(".BleDriver"))
          .noneMatch(name -> name.contains("dbus"));
    }
  }

  private static List<String> classesToRead(String address, int tags) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    List<String> loaded = new CopyOnWriteArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      Class<?> type = loader.loadClass(TagReader.class.getName());
      try (AutoCloseable reader =
          (AutoCloseable) type.getMethod("open", String.class).invoke(null, address)) {
        assertThat((List<?>) type.getMethod("readAll").invoke(reader)).hasSize(tags);
      }
    }
    return loaded;
  }
}
