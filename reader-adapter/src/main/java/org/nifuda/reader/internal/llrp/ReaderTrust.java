package org.nifuda.reader.internal.llrp;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/** Checks a reader's certificate against a pin, a CA file, or else Java's own authorities. */
final class ReaderTrust extends X509ExtendedTrustManager {
  private final @Nullable Octets pin;
  private final X509ExtendedTrustManager authorities;

  @FunctionalInterface
  private interface Check {
    void run() throws CertificateException;
  }

  ReaderTrust(@Nullable Octets pin, @Nullable List<Certificate> roots)
      throws GeneralSecurityException, IOException {
    this.pin = pin;
    KeyStore store = null;
    if (roots != null) {
      store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate root : roots) {
        store.setCertificateEntry("root" + store.size(), root);
      }
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    authorities = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
  }

  /** The error has no cause, so that its message, with the fingerprint, is what the user sees. */
  @SuppressWarnings("UnusedException")
  private void check(X509Certificate[] chain, Check byAuthority) throws CertificateException {
    Octets fingerprint;
    try {
      fingerprint = Octets.of(MessageDigest.getInstance("SHA-256").digest(chain[0].getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new CertificateException(e);
    }
    if (pin != null) {
      if (!pin.equals(fingerprint)) {
        throw new CertificateException("its certificate is not the pinned one, but " + fingerprint);
      }
      return;
    }
    try {
      byAuthority.run();
    } catch (CertificateException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new CertificateException(
          "its certificate is not trusted ("
              + root.getMessage()
              + "). Give ca=FILE or, if you know this to be its fingerprint, pin="
              + fingerprint);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain, () -> authorities.checkServerTrusted(chain, type, engine));
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain, () -> authorities.checkServerTrusted(chain, type, socket));
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain, () -> authorities.checkServerTrusted(chain, type));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain, () -> authorities.checkClientTrusted(chain, type, engine));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain, () -> authorities.checkClientTrusted(chain, type, socket));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain, () -> authorities.checkClientTrusted(chain, type));
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    // Naming none lets a reader that dials in offer whatever certificate it has.
    return new X509Certificate[0];
  }
}
