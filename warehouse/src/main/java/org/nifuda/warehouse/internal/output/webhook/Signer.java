package org.nifuda.warehouse.internal.output.webhook;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The symmetric signature of Standard Webhooks: HMAC-SHA256 of {@code id.timestamp.body}. */
final class Signer {
  private static final String PREFIX = "whsec_";
  private static final String HMAC = "HmacSHA256";

  private Signer() {}

  /** Returns the key: the base64 after the scheme's prefix, or else the text's own octets. */
  @SuppressWarnings("UnusedException") // The cause quotes a character of the secret.
  static SecretKeySpec keyOf(String secret) {
    try {
      return new SecretKeySpec(
          secret.startsWith(PREFIX)
              ? Base64.getDecoder().decode(secret.substring(PREFIX.length()))
              : secret.getBytes(StandardCharsets.UTF_8),
          HMAC);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "secret has base64 after " + PREFIX + "; `openssl rand -base64 32` makes it");
    }
  }

  /** Returns the value of {@code webhook-signature}. */
  static String sign(String secret, String id, long timestamp, byte[] body) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(keyOf(secret));
      mac.update((id + "." + timestamp + ".").getBytes(StandardCharsets.UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new AssertionError("every JDK has " + HMAC, e);
    }
  }
}
