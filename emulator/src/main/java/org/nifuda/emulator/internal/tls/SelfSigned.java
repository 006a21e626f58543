package org.nifuda.emulator.internal.tls;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** Makes a P-256 key with a certificate of its own, valid whatever the machine's date. */
public final class SelfSigned {
  private static final Instant NOT_BEFORE = Instant.EPOCH;
  private static final Instant NOT_AFTER = Instant.parse("2099-12-31T00:00:00Z");
  private static final SecureRandom RANDOM = new SecureRandom();

  private SelfSigned() {}

  public static Credentials generate(List<String> hosts) {
    if (hosts.isEmpty()) {
      throw new IllegalArgumentException("a certificate needs at least one host");
    }
    GeneralName[] names = hosts.stream().map(SelfSigned::name).toArray(GeneralName[]::new);
    BigInteger serial = new BigInteger(64, RANDOM).add(BigInteger.ONE);
    // A name of its own, so that several of these can share a trust store.
    X500Name subject = new X500Name("CN=Nifuda emulator " + serial.toString(16));
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      KeyPair pair = generator.generateKeyPair();
      X509CertificateHolder certificate =
          new JcaX509v3CertificateBuilder(
                  subject,
                  serial,
                  Date.from(NOT_BEFORE),
                  Date.from(NOT_AFTER),
                  subject,
                  pair.getPublic())
              .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names))
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()));
      return new Credentials(List.of(Pem.certificate(certificate)), pair.getPrivate(), List.of());
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw new IllegalStateException("this JVM cannot make a P-256 certificate", e);
    }
  }

  private static GeneralName name(String host) {
    boolean address = NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host);
    return new GeneralName(address ? GeneralName.iPAddress : GeneralName.dNSName, host);
  }
}
