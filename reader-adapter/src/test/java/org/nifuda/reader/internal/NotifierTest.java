package org.nifuda.reader.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.ReaderEvent;

class NotifierTest {
  @Test
  void aListenerMayCloseItsOwnReaderAndIsNotInterruptedForIt() throws Exception {
    AtomicReference<Notifier> notifier = new AtomicReference<>();
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    notifier.set(
        new Notifier(
            event -> {
              notifier.get().close();
              interrupted.complete(Thread.currentThread().isInterrupted());
            }));
    notifier.get().event(new ReaderEvent.LinkRestored());
    assertThat(interrupted.get()).isFalse();
  }
}
