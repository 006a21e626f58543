package org.nifuda.reader.internal;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads files of certificates and keys. */
public final class Pem {
  /** The variable that holds the password of an encrypted key. */
  public static final String KEY_PASSWORD = "NIFUDA_KEY_PASSWORD";

  private static final int MAX_FILE = 1 << 20;

  private Pem() {}

  /** Returns the certificates of a file in PEM or DER, which has at least one. */
  public static List<Certificate> certificates(String file) {
    byte[] content = SmallFiles.read(Path.of(file), MAX_FILE);
    boolean der = content.length > 1 && content[0] == 0x30 && content[1] < 0;
    try {
      List<Certificate> all =
          List.copyOf(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(
                      der ? new ByteArrayInputStream(content) : stream(text(file))));
      if (all.isEmpty()) {
        throw new IllegalArgumentException("the file holds no certificate");
      }
      return all;
    } catch (CertificateException e) {
      throw new IllegalArgumentException("not a certificate in PEM or DER", e);
    }
  }

  /** Returns a PEM file, without what an editor may have added. */
  public static String text(String file) {
    return SmallFiles.readText(Path.of(file), MAX_FILE)
        .lines()
        .map(String::strip)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Returns the password of a key. One that is not encrypted would be refused with a password. */
  public static @Nullable String passwordFor(String key) {
    return key.contains("ENCRYPTED") ? System.getenv(KEY_PASSWORD) : null;
  }

  /** Returns PEM as the JDK and Netty take it. */
  public static InputStream stream(String pem) {
    return new ByteArrayInputStream(pem.getBytes(StandardCharsets.US_ASCII));
  }
}
