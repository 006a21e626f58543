package org.nifuda.app.command;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.Tls;
import org.nifuda.reader.internal.ReaderAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda emulate llrp}. */
@Command(
    name = "llrp",
    description =
        "Be an LLRP reader with tags in its field, on loopback. Prints its address, then serves"
            + " until Ctrl-C.",
    footer = {"", "Example:", "  nifuda emulate llrp --tags 20 --blank"})
public final class EmulateLlrpCommand implements Callable<Integer> {
  private static final int MOST_TAGS = 200_000;

  private final Terminal terminal;

  @Mixin private EmulateOptions options;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description =
          "The reader to imitate: speedway (the default), speedway-japan, speedway-r220, fx9600,"
              + " bluebird, strict or llrp-1.1.")
  private @Nullable String profile;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The TCP port; 5084 if not given, or 5085 with TLS. 0 picks a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--tls",
      paramLabel = "FILE",
      description =
          "Speak TLS with a new self-signed certificate, which is saved in FILE for clients to"
              + " trust.")
  private @Nullable Path certificate;

  @Option(
      names = "--dial",
      paramLabel = "HOST:PORT",
      description = "Also call a client that listens there.")
  private @Nullable String client;

  /** Creates the command. */
  public EmulateLlrpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    int count = options.count(MOST_TAGS);
    try (LlrpEmulator emulator = builder().start()) {
      emulator.field().addAll(SampleTags.numbered(options.firstSerial(), count, options.blank()));
      EmulateOptions.serve(
          terminal, emulator.address(), emulator.controlAddress(), emulator.profile());
    }
    return ExitStatus.DONE;
  }

  private LlrpEmulator.Builder builder() {
    LlrpEmulator.Builder builder = LlrpEmulator.builder().port(certificate == null ? 5084 : 5085);
    options.scenario().ifPresent(builder::scenario);
    try {
      if (certificate != null) {
        builder.tls(newCertificate(certificate));
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (profile != null) {
      builder.profile(Profile.named(profile));
    }
    if (port != null) {
      builder.port(port);
    }
    options.controlPort().ifPresent(builder::controlPort);
    if (client != null) {
      InetSocketAddress named =
          ReaderAddress.parse(client).hostAndPort(certificate == null ? 5084 : 5085);
      builder.dial(new InetSocketAddress(named.getHostString(), named.getPort()));
    }
    return builder;
  }

  private static Tls newCertificate(Path file) throws IOException {
    if (Files.exists(file)) {
      throw new IOException(file + " exists; --tls makes a new certificate, so give a new name");
    }
    Tls tls = Tls.selfSigned();
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      out.write(tls.certificatePem().getBytes(StandardCharsets.US_ASCII));
    }
    return tls;
  }
}
