package org.nifuda.reader.internal.serial.selftest;

import java.util.List;
import java.util.stream.Stream;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.selftest.Check.Needs;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.reader.internal.selftest.TagChecks;
import org.nifuda.tagformat.TagType;

/** What is assumed of every HF reader and its tags. */
public final class HfChecks {
  private HfChecks() {}

  /** Returns the checks, with those of one protocol before any that writes. */
  public static List<Check> with(List<Check> own) {
    return Stream.of(
            List.of(
                TagChecks.EVERY_LOOK,
                TagChecks.ADDRESSING,
                new Check("last-block", Needs.TAG, HfChecks::lastBlock)),
            own,
            List.of(
                TagChecks.WRITE,
                new Check("dsfid-rewrite", Needs.SPARE, bench -> dsfid(bench, 0)),
                // A blank tag stays blank, with 00 or with 02.
                new Check("dsfid-write", Needs.SPARE, bench -> dsfid(bench, TagType.DSFID))))
        .flatMap(List::stream)
        .toList();
  }

  private static Finding lastBlock(Bench bench) throws Skip, TagException, ReaderException {
    int block = bench.image().blockSize();
    int size = bench.access().size(Bank.USER);
    bench.access().read(Bank.USER, size - block, block);
    return Finding.confirmed("block " + (size / block - 1) + " answers");
  }

  private static Finding dsfid(Bench bench, int flipped) throws TagException, ReaderException {
    int value = bench.spare().dsfid() ^ flipped;
    int read = bench.spare().writeDsfid(value);
    String detail = "%02X was written, and it reads %02X".formatted(value, read);
    return read == value ? Finding.confirmed(detail) : Finding.refuted(detail);
  }
}
