package org.nifuda.warehouse.internal.output;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Pem;

/**
 * The files of a TLS client.
 *
 * @param ca the authorities to trust, in place of the JDK's
 * @param certificate ours, for a receiver that asks for one
 * @param key null if it is in the certificate's file
 */
public record TlsFiles(@Nullable Path ca, @Nullable Path certificate, @Nullable Path key) {
  public static final TlsFiles NONE = new TlsFiles(null, null, null);

  /** Reads the files as they are now, so that a renewed one is taken up. */
  public JdkSslContext load() throws IOException {
    SslContextBuilder builder =
        SslContextBuilder.forClient()
            .sslProvider(SslProvider.JDK)
            .endpointIdentificationAlgorithm("HTTPS");
    if (ca != null) {
      builder.trustManager(read(ca, Pem::certificates).toArray(X509Certificate[]::new));
    }
    if (certificate != null) {
      String chain = read(certificate, Pem::text);
      String secret = read(key == null ? certificate : key, Pem::text);

      try {
        builder.keyManager(Pem.stream(chain), Pem.stream(secret), Pem.passwordFor(secret));
      } catch (IllegalArgumentException e) {
        throw new IOException(
            "certificate and key must be PEM files, the key in PKCS #8 (BEGIN PRIVATE KEY), with"
                + " any password in "
                + Pem.KEY_PASSWORD,
            e);
      }
    }
    return (JdkSslContext) builder.build();
  }

  /** Is {@link #load} for the JDK's clients. */
  public SSLContext context() throws IOException {
    return load().context();
  }

  private static <T> T read(Path file, Function<String, T> reader) throws IOException {
    try {
      return reader.apply(file.toString());
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }
}
