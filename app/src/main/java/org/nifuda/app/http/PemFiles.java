package org.nifuda.app.http;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import javax.net.ssl.X509KeyManager;
import org.nifuda.app.site.Site;
import org.nifuda.reader.internal.SmallFiles;

/** Reads the server's certificate and key, so that a bad one stops the start and not a client. */
final class PemFiles {
  private static final int LONGEST = 1_000_000;

  private PemFiles() {}

  static PemKeyCertOptions read(Site.Tls tls, Vertx vertx) {
    PemKeyCertOptions pair =
        new PemKeyCertOptions().setCertValue(read(tls.certificate())).setKeyValue(read(tls.key()));
    boolean paired;
    try {
      paired = isPair((X509KeyManager) pair.getKeyManagerFactory(vertx).getKeyManagers()[0]);
    } catch (Exception e) {
      throw new IllegalArgumentException(
          "http.tls needs a certificate and its unencrypted RSA or EC key, as PEM: "
              + e.getMessage(),
          e);
    }
    if (!paired) {
      throw new IllegalArgumentException(tls.key() + " is not the key of " + tls.certificate());
    }
    return pair;
  }

  private static boolean isPair(X509KeyManager keys) throws GeneralSecurityException {
    String rsa = keys.chooseServerAlias("RSA", null, null);
    String alias = rsa != null ? rsa : keys.chooseServerAlias("EC", null, null);
    Signature signature = Signature.getInstance(rsa != null ? "SHA256withRSA" : "SHA256withECDSA");
    signature.initSign(keys.getPrivateKey(alias));
    byte[] signed = signature.sign();
    signature.initVerify(keys.getCertificateChain(alias)[0].getPublicKey());
    return signature.verify(signed);
  }

  private static Buffer read(Path file) {
    try {
      return Buffer.buffer(SmallFiles.readText(file, LONGEST));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }
}
