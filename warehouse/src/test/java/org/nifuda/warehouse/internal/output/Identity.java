package org.nifuda.warehouse.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.nifuda.testsupport.Prerequisites;

/** A self-signed certificate for 127.0.0.1 alone, and its key. */
public record Identity(Path certificate, Path key) {
  public static Identity create(Path folder, String name) throws IOException {
    Prerequisites.requireProgram("openssl");
    String command =
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
            + " -subj /CN=# -addext subjectAltName=IP:127.0.0.1 -out #.pem -keyout #.key";
    Process openssl =
        new ProcessBuilder(command.replace("#", name).split(" "))
            .directory(folder.toFile())
            .start();
    assertThat(openssl.onExit().join().exitValue()).isZero();
    return new Identity(folder.resolve(name + ".pem"), folder.resolve(name + ".key"));
  }

  /** Returns the files of a client that trusts it. */
  public TlsFiles trusted() {
    return new TlsFiles(certificate, null, null);
  }
}
