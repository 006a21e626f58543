package org.nifuda.reader.internal.llrp.spec;

import java.util.ArrayList;
import java.util.List;
import org.llrp.ltk.generated.enumerations.C1G2LockDataField;
import org.llrp.ltk.generated.enumerations.C1G2LockPrivilege;
import org.llrp.ltk.generated.interfaces.AccessCommandOpSpec;
import org.llrp.ltk.generated.parameters.C1G2BlockWrite;
import org.llrp.ltk.generated.parameters.C1G2Kill;
import org.llrp.ltk.generated.parameters.C1G2Lock;
import org.llrp.ltk.generated.parameters.C1G2LockPayload;
import org.llrp.ltk.generated.parameters.C1G2Read;
import org.llrp.ltk.generated.parameters.C1G2Write;
import org.llrp.ltk.types.UnsignedInteger;
import org.llrp.ltk.types.UnsignedShort;
import org.nifuda.reader.Bank;
import org.nifuda.reader.TagAccess.LockField;
import org.nifuda.reader.TagAccess.Privilege;
import org.nifuda.reader.internal.llrp.wire.Ltk;
import org.nifuda.tagformat.Octets;

/** One OpSpec, before it has an ID. Addresses and counts are in words. */
public sealed interface Operation {
  /**
   * The most words in one read or write. A Speedway writes no more, and others' limits are unknown.
   */
  int MAX_WORDS = 32;

  /** Returns the OpSpec. */
  AccessCommandOpSpec toOpSpec(UnsignedShort id, UnsignedInteger password);

  /** C1G2Read. */
  record Read(Bank bank, int word, int count) implements Operation {
    /** Returns the reads that cover a range of words. */
    public static List<Read> covering(Bank bank, int from, int to) {
      List<Read> reads = new ArrayList<>();
      for (int word = from; word < to; word += MAX_WORDS) {
        reads.add(new Read(bank, word, Math.min(MAX_WORDS, to - word)));
      }
      return reads;
    }

    @Override
    public C1G2Read toOpSpec(UnsignedShort id, UnsignedInteger password) {
      C1G2Read read = new C1G2Read();
      read.setOpSpecID(id);
      read.setAccessPassword(password);
      read.setMB(Match.memoryBank(bank));
      read.setWordPointer(new UnsignedShort(word));
      read.setWordCount(new UnsignedShort(count));
      return read;
    }
  }

  /** C1G2Write. */
  record Write(Bank bank, int word, Octets data) implements Operation {
    @Override
    public C1G2Write toOpSpec(UnsignedShort id, UnsignedInteger password) {
      C1G2Write write = new C1G2Write();
      write.setOpSpecID(id);
      write.setAccessPassword(password);
      write.setMB(Match.memoryBank(bank));
      write.setWordPointer(new UnsignedShort(word));
      write.setWriteData(Ltk.words(data));
      return write;
    }
  }

  /** C1G2BlockWrite, two words at a time, which takes Impinj's extension. */
  record PairWrite(Write write) implements Operation {
    @Override
    public C1G2BlockWrite toOpSpec(UnsignedShort id, UnsignedInteger password) {
      C1G2Write plain = write.toOpSpec(id, password);
      C1G2BlockWrite block = new C1G2BlockWrite();
      block.setOpSpecID(id);
      block.setAccessPassword(password);
      block.setMB(plain.getMB());
      block.setWordPointer(plain.getWordPointer());
      block.setWriteData(plain.getWriteData());
      return block;
    }
  }

  /** C1G2Lock. */
  record Lock(LockField field, Privilege privilege) implements Operation {
    @Override
    public C1G2Lock toOpSpec(UnsignedShort id, UnsignedInteger password) {
      C1G2LockPayload payload = new C1G2LockPayload();
      payload.setDataField(
          new C1G2LockDataField(
              switch (field) {
                case KILL_PASSWORD -> C1G2LockDataField.Kill_Password;
                case ACCESS_PASSWORD -> C1G2LockDataField.Access_Password;
                case EPC -> C1G2LockDataField.EPC_Memory;
                case TID -> C1G2LockDataField.TID_Memory;
                case USER -> C1G2LockDataField.User_Memory;
                case DSFID, AFI ->
                    throw new IllegalArgumentException("Gen2 has no lock for the " + field);
              }));
      payload.setPrivilege(
          new C1G2LockPrivilege(
              switch (privilege) {
                case LOCK -> C1G2LockPrivilege.Read_Write;
                case PERMALOCK -> C1G2LockPrivilege.Perma_Lock;
                case PERMAUNLOCK -> C1G2LockPrivilege.Perma_Unlock;
                case UNLOCK -> C1G2LockPrivilege.Unlock;
              }));
      C1G2Lock lock = new C1G2Lock();
      lock.setOpSpecID(id);
      lock.setAccessPassword(password);
      lock.addToC1G2LockPayloadList(payload);
      return lock;
    }
  }

  /** C1G2Kill. The password of its AccessSpec is the kill password. */
  record Kill() implements Operation {
    @Override
    public C1G2Kill toOpSpec(UnsignedShort id, UnsignedInteger password) {
      C1G2Kill kill = new C1G2Kill();
      kill.setOpSpecID(id);
      kill.setKillPassword(password);
      return kill;
    }
  }
}
