package org.nifuda.app.command;

import org.nifuda.tagformat.TagType;
import picocli.CommandLine.Option;

/** The {@code --tag} option. */
final class TagTypeOption {
  @Option(
      names = "--tag",
      paramLabel = "TYPE",
      description =
          "The tag's air interface: 18000-6c (UHF Gen2, the default), 15693, 18000-2, 18000-3m1,"
              + " 18000-3m2, 18000-4m1, 18000-6a or 18000-6b.")
  TagType type = TagType.ISO_18000_6_TYPE_C;
}
