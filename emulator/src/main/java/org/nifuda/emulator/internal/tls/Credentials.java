package org.nifuda.emulator.internal.tls;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLException;

/**
 * The emulator's side of TLS.
 *
 * @param trusted what the peer's certificate must lead to; empty for no check
 */
public record Credentials(
    List<X509Certificate> chain, PrivateKey key, List<X509Certificate> trusted) {
  /** Pairs a chain with its key. A mismatch would otherwise show only as a failed handshake. */
  public static Credentials of(List<X509Certificate> chain, PrivateKey key) {
    try {
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(chain.get(0).getPublicKey());
      if (!signature.verify(signed)) {
        throw new GeneralSecurityException("the signature does not verify");
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException(
          "the private key is not the RSA or EC key of the first certificate", e);
    }
    return new Credentials(chain, key, List.of());
  }

  public Credentials trusting(List<X509Certificate> certificates) {
    return new Credentials(chain, key, certificates);
  }

  /** Returns the context for connections that clients open. */
  public SslContext accepting() throws SSLException {
    SslContextBuilder builder =
        SslContextBuilder.forServer(key, chain).sslProvider(SslProvider.JDK);
    if (!trusted.isEmpty()) {
      builder.trustManager(trusted).clientAuth(ClientAuth.REQUIRE);
    }
    return builder.build();
  }

  /** Returns the context for connections that the reader opens, in which it is the TLS client. */
  public SslContext dialling() throws SSLException {
    SslContextBuilder builder =
        SslContextBuilder.forClient()
            .sslProvider(SslProvider.JDK)
            .keyManager(key, chain)
            .endpointIdentificationAlgorithm(null);
    return (trusted.isEmpty()
            ? builder.trustManager(InsecureTrustManagerFactory.INSTANCE)
            : builder.trustManager(trusted))
        .build();
  }

  /** Leaves the key out. */
  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().toString();
  }
}
