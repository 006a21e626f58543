package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.sun.management.UnixOperatingSystemMXBean;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.LlrpEmulator;
import org.slf4j.LoggerFactory;

/** It counts what the whole JVM holds, so nothing else may run beside it. */
@Isolated
class LeakTest {
  private static final List<String> CUT_AT =
      List.of("ADD_ROSPEC", "ENABLE_ROSPEC", "START_ROSPEC", "ADD_ACCESSSPEC", "DELETE_ROSPEC");

  private static long descriptors() {
    return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
        .getOpenFileDescriptorCount();
  }

  private static long threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(it -> it.getName().startsWith("nifuda"))
        .count();
  }

  @Test
  void twoHundredLinkCutsLeaveNoThreadSocketOrBuffer() throws Exception {
    ResourceLeakDetector.Level level = ResourceLeakDetector.getLevel();
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    ListAppender<ILoggingEvent> leaks = new ListAppender<>();
    Logger detector = (Logger) LoggerFactory.getLogger(ResourceLeakDetector.class);
    detector.setAdditive(false);
    detector.addAppender(leaks);
    leaks.start();
    try {
      // The first cuts open the jars that their classes come from.
      cut(5);
      await().until(() -> threads() == 0);
      long before = descriptors();

      cut(200);

      await().until(() -> threads() == 0 && descriptors() <= before);
      // A leak is reported only once it is collected, so one of our own shows when that has
      // happened.
      ByteBufAllocator.DEFAULT.buffer().touch("canary");
      await()
          .until(
              () -> {
                System.gc();
                ByteBufAllocator.DEFAULT.buffer().release();
                return leaks.list.toString().contains("canary");
              });
      assertThat(leaks.list).hasSize(1);
    } finally {
      ResourceLeakDetector.setLevel(level);
      detector.detachAppender(leaks);
      detector.setAdditive(true);
    }
  }

  private static void cut(int times) throws Exception {
    try (LlrpEmulator emulator = LlrpEmulator.start();
        TagReader reader = TagReader.open(emulator.address() + "?antennas=1&extensions=off")) {
      emulator.field().addAll(Tags.withUcodes(3));
      long open = descriptors();
      for (int i = 0; i < times; i++) {
        assertThat(reader.inventory()).hasSize(3);
        emulator.inject(new Fault.DropLink().after(CUT_AT.get(i % CUT_AT.size()), 1));
        assertThatThrownBy(reader::inventory).isInstanceOf(ReaderException.class);
        assertThat(reader.awaitReady(Duration.ofMinutes(1))).isTrue();
      }
      // Closing the reader would hide sockets that it had kept until then.
      assertThat(descriptors() - open).isLessThan(20);
    }
  }
}
