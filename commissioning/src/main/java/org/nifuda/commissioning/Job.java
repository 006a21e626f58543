package org.nifuda.commissioning;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.ThisComputer;
import org.nifuda.tagformat.DataObject;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * What to commission. By default a job writes the long record, on one writable tag at a time, until
 * its range or its list is used up. The setters change this object and return it.
 */
public final class Job {
  private final @Nullable UcodeRange range;
  private final @Nullable String list;
  private @Nullable Witness witness;
  private UcodeOid oid = UcodeOid.UID;
  private List<DataObject> objects = List.of();
  private @Nullable Integer count;
  private @Nullable Duration limit;
  private boolean batch;
  private boolean overwrite;
  private @Nullable Lock lock;
  private @Nullable Octets password;

  /** How to protect user memory once the ucode has been read back. */
  public enum Lock {
    /** Stores the access password, and puts user memory and both passwords behind it. */
    PASSWORD,
    /** Nobody can ever change the record. A UHF tag locks the rest of its user memory with it. */
    PERMALOCK
  }

  /** Creates a job that takes its ucodes from {@code range}, in order. */
  public Job(UcodeRange range) {
    this(range, null);
  }

  private Job(@Nullable UcodeRange range, @Nullable String list) {
    this.range = range;
    this.list = list;
  }

  /**
   * Returns a job that gives a tag to each item of a {@linkplain Lists#load loaded list}, in order.
   */
  public static Job ofList(String name) {
    return new Job(null, name);
  }

  /**
   * Names who runs the job and where, for the ledger. The defaults are the user's and the
   * computer's names.
   */
  public Job by(String operator, String station) {
    witness = new Witness(operator, station, null);
    return this;
  }

  Witness witness(String reader) {
    return witness == null
        ? new Witness(ThisComputer.user(), ThisComputer.name(), reader)
        : new Witness(witness.operator(), witness.station(), reader);
  }

  /** Chooses the record's form. A half-written tag is finished in the form that it was begun in. */
  public Job oid(UcodeOid oid) {
    this.oid = oid;
    return this;
  }

  UcodeOid oid() {
    return oid;
  }

  /**
   * Stores these beside the ucode on each tag. Objects that a tag already has under a ucode's root
   * OID are kept, unless one of these has the same relative OID.
   *
   * @throws IllegalArgumentException if they cannot stand beside a ucode
   */
  public Job objects(List<DataObject> objects) {
    TagType.ISO_18000_6_TYPE_C.encode(new Ucode(0, 0), oid, objects);
    this.objects = List.copyOf(objects);
    return this;
  }

  List<DataObject> objects() {
    return objects;
  }

  /** Ends the job when this run has written so many ucodes of its own. */
  public Job count(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a count is 1 or more, not " + count);
    }
    this.count = count;
    return this;
  }

  Optional<Integer> count() {
    return Optional.ofNullable(count);
  }

  /** Ends the job after so long. A tag that is being written then is finished first. */
  public Job within(Duration limit) {
    this.limit = limit;
    return this;
  }

  /**
   * Takes every writable tag in the field. With no count and no time limit, the job ends after a
   * second with nothing new.
   */
  public Job batch(boolean batch) {
    this.batch = batch;
    return this;
  }

  /** Writes over other data, and over ucodes that are retired or not the job's own. */
  public Job overwrite(boolean overwrite) {
    this.overwrite = overwrite;
    return this;
  }

  /** Locks each tag after the read-back. {@link Lock#PASSWORD} needs {@link #accessPassword}. */
  public Job lock(Lock lock) {
    this.lock = lock;
    return this;
  }

  Optional<Lock> lock() {
    return Optional.ofNullable(lock);
  }

  /** Gives the 4-octet password for tags that have one, and for {@link Lock#PASSWORD} to store. */
  public Job accessPassword(Octets password) {
    if (password.length() != 4 || password.isAll(0)) {
      throw new IllegalArgumentException("an access password has 8 hex digits, and is not zero");
    }
    this.password = password;
    return this;
  }

  Optional<Octets> accessPassword() {
    return Optional.ofNullable(password);
  }

  Optional<UcodeRange> range() {
    return Optional.ofNullable(range);
  }

  /** Returns the name of its list, if it has one. */
  public Optional<String> list() {
    return Optional.ofNullable(list);
  }

  Optional<Duration> limit() {
    return Optional.ofNullable(limit);
  }

  boolean isBatch() {
    return batch;
  }

  boolean overwrites() {
    return overwrite;
  }
}
