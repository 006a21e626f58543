package org.nifuda.reader.internal.llrp;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The event loops of all open LLRP readers. One wake-up then serves every socket that is ready.
 * They end with the last reader.
 */
final class SharedLoops {
  private static @Nullable EventLoopGroup group;
  private static int users;

  private SharedLoops() {}

  static synchronized EventLoopGroup take() {
    if (group == null) {
      group =
          new MultiThreadIoEventLoopGroup(
              Math.max(1, Runtime.getRuntime().availableProcessors() / 4),
              new DefaultThreadFactory("nifuda-llrp", true),
              NioIoHandler.newFactory());
    }
    users++;
    return group;
  }

  static synchronized void giveBack() {
    if (--users == 0 && group != null) {
      group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(5, TimeUnit.SECONDS);
      group = null;
    }
  }
}
