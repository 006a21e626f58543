package org.nifuda.emulator;

import java.util.List;
import org.nifuda.emulator.internal.tls.Credentials;
import org.nifuda.emulator.internal.tls.Pem;
import org.nifuda.emulator.internal.tls.SelfSigned;

/** The certificate that an emulator shows over TLS, and whom it trusts. It is immutable. */
public final class Tls {
  private final Credentials credentials;

  private Tls(Credentials credentials) {
    this.credentials = credentials;
  }

  /** Makes a new key, and a self-signed certificate for localhost, 127.0.0.1 and ::1. */
  public static Tls selfSigned() {
    return selfSignedFor(List.of("localhost", "127.0.0.1", "::1"));
  }

  /** Makes a new key, and a self-signed certificate for host names or IP addresses. */
  public static Tls selfSignedFor(List<String> hosts) {
    return new Tls(SelfSigned.generate(hosts));
  }

  /**
   * Takes a certificate chain and its unencrypted RSA or EC key, both as PEM text.
   *
   * @throws IllegalArgumentException if either cannot be read, or they do not belong together
   */
  public static Tls fromPem(String certificateChain, String privateKey) {
    return new Tls(Credentials.of(Pem.certificates(certificateChain), Pem.privateKey(privateKey)));
  }

  /**
   * Returns these settings with a demand that the peer show one of the certificates in a PEM text,
   * or one issued by them. Without this the peer is not checked.
   */
  public Tls trusting(String certificates) {
    return new Tls(credentials.trusting(Pem.certificates(certificates)));
  }

  /** Returns the certificate chain as PEM, for a client to trust. */
  public String certificatePem() {
    return Pem.ofCertificates(credentials.chain());
  }

  /** Returns the key as PKCS #8 PEM, so that a self-signed pair can serve a test's client too. */
  public String privateKeyPem() {
    return Pem.ofPrivateKey(credentials.key());
  }

  Credentials credentials() {
    return credentials;
  }
}
