package org.nifuda.example;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.Outcome;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Ucode;

/** Gives the next ucode of a range to the label that is put on a reader. */
public record LabelDesk(String address, Path ledgerFile, UcodeRange range) {
  /** Takes a reader's address, a ledger's file, and a range as {@code FIRST..LAST}. */
  public static void main(String[] args) throws IOException {
    System.out.println(new LabelDesk(args[0], Path.of(args[1]), UcodeRange.parse(args[2])).next());
  }

  /** Waits for a blank label, writes it, and returns its ucode. */
  public Ucode next() throws IOException {
    List<Ucode> ucodes = new ArrayList<>();
    try (TagReader reader = TagReader.open(address);
        Ledger ledger = Ledger.open(ledgerFile)) {
      new Commissioner(reader, ledger, new Job(range).count(1))
          .onOutcome(
              outcome -> {
                if (outcome instanceof Outcome.Written written) {
                  written.tag().ucode().ifPresent(ucodes::add);
                }
              })
          .run();
    }
    return ucodes.stream().findFirst().orElseThrow(() -> new IOException("no label was written"));
  }
}
