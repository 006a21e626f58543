package org.nifuda.tagformat;

/** Memory in hex, with U for the ucode under test and V for another. */
final class Templates {
  static final Ucode UCODE = Ucode.parse("00001C00000000000001000003101062");

  private Templates() {}

  static Octets hex(String template) {
    return Octets.parse(template.replace("U", UCODE.toString()).replace("V", "11".repeat(16)));
  }
}
