package org.nifuda.reader.internal.llrp;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import org.nifuda.reader.internal.Pem;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.tagformat.Octets;

/** The TLS side of an {@code llrps:} address. The reader's certificate is always checked. */
final class Tls {
  static final List<String> NAMES = List.of("ca", "pin", "certificate", "key");

  private final SslContext context;

  private Tls(SslContext context) {
    this.context = context;
  }

  /** Loads the files. When the reader dials in, we are the TLS server. */
  static Tls of(ReaderAddress address, boolean server) {
    Optional<Octets> pin = address.option("pin", Tls::pin);
    Optional<List<Certificate>> authorities = address.option("ca", Pem::certificates);
    Optional<String> chain = address.option("certificate", Pem::text);
    Optional<String> key = address.option("key", Pem::text).or(() -> chain);
    if (pin.isPresent() && authorities.isPresent()) {
      throw new IllegalArgumentException("give ca= or pin=, not both");
    }
    if (chain.isEmpty() && (server || key.isPresent())) {
      throw new IllegalArgumentException(
          "give certificate=FILE with our certificate, and key=FILE with its key");
    }
    try {
      SslContextBuilder builder = SslContextBuilder.forClient();
      if (chain.isPresent()) {
        String password = Pem.passwordFor(key.orElseThrow());
        builder =
            server
                ? SslContextBuilder.forServer(
                        Pem.stream(chain.get()), Pem.stream(key.orElseThrow()), password)
                    .clientAuth(ClientAuth.REQUIRE)
                : builder.keyManager(
                    Pem.stream(chain.get()), Pem.stream(key.orElseThrow()), password);
      }
      // A pin names the certificate itself, so the host's name in it does not matter.
      builder.endpointIdentificationAlgorithm(server || pin.isPresent() ? null : "HTTPS");
      return new Tls(
          builder
              .trustManager(new ReaderTrust(pin.orElse(null), authorities.orElse(null)))
              .build());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "certificate= and key= must be PEM files, the key in PKCS #8 (BEGIN PRIVATE KEY), with"
              + " any password in "
              + Pem.KEY_PASSWORD
              + ": "
              + e.getMessage(),
          e);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalArgumentException("cannot set up TLS: " + e.getMessage(), e);
    }
  }

  SslHandler handler(ByteBufAllocator allocator, InetSocketAddress peer) {
    return context.newHandler(allocator, peer.getHostString(), peer.getPort());
  }

  private static Octets pin(String text) {
    Octets pin = Octets.parse(text.replaceFirst("(?i)^sha-?256[:=]", ""));
    if (pin.length() != 32) {
      throw new IllegalArgumentException(
          "a pin is the certificate's SHA-256 fingerprint, 64 hex digits");
    }
    return pin;
  }
}
