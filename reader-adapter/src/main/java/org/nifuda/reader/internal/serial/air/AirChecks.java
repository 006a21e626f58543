package org.nifuda.reader.internal.serial.air;

import java.util.List;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Check;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Skip;
import org.nifuda.reader.internal.serial.iso15693.HfAccess;
import org.nifuda.reader.internal.serial.iso15693.Uid;

/** What a selftest tries of the air requests that the host builds itself. */
public final class AirChecks {
  public static final List<Check> ALL =
      List.of(
          new Check("masked-inventory", Check.Needs.TAG, bench -> on(bench, AirChecks::masks)),
          new Check("stay-quiet", Check.Needs.TAG, bench -> on(bench, AirChecks::stayQuiet)));

  private static final int TRIES = 3;

  private final Bench bench;
  private final AirCoupler coupler;
  private final Uid uid;

  private AirChecks(Bench bench, AirCoupler coupler, Uid uid) {
    this.bench = bench;
    this.coupler = coupler;
    this.uid = uid;
  }

  private static Finding on(Bench bench, HfAccess.Work<AirChecks, Finding> work)
      throws Skip, TagException, ReaderException {
    Uid uid = Uid.of(bench.serial());
    return ((HfAccess.Gateway) bench.reader())
        .exclusively(field -> work.on(new AirChecks(bench, (AirCoupler) field.coupler(), uid)));
  }

  private Finding masks() throws ReaderException {
    for (int bits = 1; bits <= Long.SIZE && !bench.isStopping(); bits++) {
      long mask = uid.bits() & -1L >>> (Long.SIZE - bits);
      if (!answers(mask, bits, TRIES)) {
        return Finding.refuted("it does not answer a mask of " + bits + " bits of its UID");
      } else if (answers(mask ^ 1L << (bits - 1), bits, 1)) {
        return Finding.refuted("it answers a mask of " + bits + " bits whose last is wrong");
      }
    }
    return Finding.confirmed("it answers masks of 1 to 64 bits, and none whose last bit is wrong");
  }

  private Finding stayQuiet() throws ReaderException {
    try {
      coupler.ask(AirRequest.stayQuiet(uid));
      if (answers(0, 0, TRIES)) {
        return Finding.refuted("it answers an inventory after Stay quiet");
      }
    } finally {
      coupler.wakeAll();
    }
    return answers(0, 0, TRIES)
        ? Finding.confirmed("it falls silent, and answers again once the field was off")
        : Finding.refuted("it stays silent after the field was switched off and on");
  }

  private boolean answers(long mask, int bits, int tries) throws ReaderException {
    for (int tried = 0; tried < tries; tried++) {
      AirReply reply = coupler.ask(AirRequest.inventory(mask, bits));
      if (reply.presence().filter(tag -> tag.uid().equals(uid)).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
