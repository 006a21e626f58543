package org.nifuda.app.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.app.site.Site;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListRow;
import org.nifuda.commissioning.ListStatus;
import org.nifuda.commissioning.internal.ThisComputer;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Time;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site at work: its ledger, its warehouse, and a station for each reader. What touches the ledger
 * blocks.
 */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  private final InstantSource clock = InstantSource.system();
  private final String computer = ThisComputer.name();
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Site first;
  private final LedgerLink ledger;
  private final Warehouse warehouse;
  private final LedgerFeed feed;
  private volatile List<Station> stations = List.of();
  private volatile @Nullable String siteProblem;

  private Service(Site site, LedgerLink ledger, Warehouse warehouse) {
    first = site;
    this.ledger = ledger;
    this.warehouse = warehouse;
    feed = new LedgerFeed(ledger, warehouse, computer);
    staff(site.readers());
  }

  /** Starts, whether or not the readers, the database and the receivers answer. */
  public static Service start(Site site, @Nullable String ledgerPassword) throws IOException {
    try {
      Files.createDirectories(site.data());
    } catch (IOException e) {
      throw new IOException(
          "cannot make the folder " + site.data() + "; give another as data in the site file", e);
    }
    LedgerLink ledger = new LedgerLink(site.ledger(), ledgerPassword);
    try {
      Path journal = site.data().resolve("journal.db");
      return new Service(
          site, ledger, Warehouse.open(journal, site.warehouse(), zones(site), Time.SYSTEM));
    } catch (IOException e) {
      ledger.close();
      throw e;
    }
  }

  private static Map<String, Zones> zones(Site site) {
    Map<String, Zones> zones = new LinkedHashMap<>();
    site.readers().forEach(reader -> zones.put(reader.name(), reader.zones()));
    return zones;
  }

  /** Takes up a changed site file. A reader or an output that is as it was goes on undisturbed. */
  public synchronized void follow(Site site) throws IOException {
    warehouse.follow(site.warehouse(), zones(site));
    staff(site.readers());
    boolean whole =
        site.data().equals(first.data())
            && site.ledger().equals(first.ledger())
            && site.http().equals(first.http());
    noteSiteProblem(
        whole
            ? null
            : "a change to data, ledger or http takes effect at the next start; the rest is taken"
                + " up");
  }

  /** Says why the site file is not wholly in force, or with null that it is. */
  public void noteSiteProblem(@Nullable String problem) {
    if (problem != null && !problem.equals(siteProblem)) {
      LOG.error("{}", problem);
    }
    siteProblem = problem;
  }

  /** Returns why the site file is not wholly in force. */
  public Optional<String> siteProblem() {
    return Optional.ofNullable(siteProblem);
  }

  private void staff(List<Site.Reader> readers) {
    Map<String, Station> kept = new HashMap<>();
    List<Station> leaving = new ArrayList<>();
    for (Station station : stations) {
      if (readers.stream().anyMatch(station::becomes)) {
        kept.put(station.name(), station);
      } else {
        leaving.add(station);
      }
    }
    // First, since a new one may have the same address.
    dismiss(leaving);
    Runnable changed = () -> listeners.forEach(Runnable::run);
    stations =
        readers.stream()
            .map(
                it ->
                    kept.containsKey(it.name())
                        ? kept.get(it.name())
                        : new Station(it, warehouse.tracker(), changed))
            .toList();
    stations.stream().filter(it -> !kept.containsKey(it.name())).forEach(Station::open);
    changed.run();
  }

  private static void dismiss(List<Station> stations) {
    stations.forEach(Station::shut);
    stations.forEach(Station::awaitClosed);
  }

  /** Returns presence, the journal and the outputs. */
  public Warehouse warehouse() {
    return warehouse;
  }

  /** Has {@code listener} run, on a station's thread, whenever a station may have changed. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Returns the way to the ledger. */
  public LedgerLink ledger() {
    return ledger;
  }

  /** Returns the stations in the order of the site file. */
  public List<Station> stations() {
    return stations;
  }

  /** Returns the station of a reader's name. */
  public Station station(String name) {
    return stations.stream()
        .filter(station -> station.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN, "no reader is called " + name));
  }

  /** Starts a job. If the reader is away, the job waits for it. */
  public void startJob(Station station, JobOrder order) throws LedgerException {
    station.requireFree();
    Ledger own = ledger.open();
    try {
      station.start(new JobRun(order, computer + "/" + station.name(), own, clock));
    } catch (LedgerException | RuntimeException e) {
      own.close();
      throw e;
    }
  }

  /** Starts a pallet check. */
  public void startCheck(Station station, String name, ItemList expected) throws IOException {
    station.requireFree();
    station.start(new CheckRun(name, PalletCheck.of(expected), clock.instant()));
  }

  /** Starts a pallet check for those items of a loaded list that have a ucode. */
  public void startCheck(Station station, String list) throws IOException {
    try (Ledger own = ledger.open()) {
      if (require(own, list).size() > PalletCheck.MAX_ITEMS) {
        throw new Refusal(
            Refusal.Kind.CONFLICT,
            "a pallet's list has at most " + PalletCheck.MAX_ITEMS + " items");
      }
      List<ListRow> rows = new ArrayList<>();
      own.forEach(
          "",
          list,
          entry -> {
            if (entry.status() != LedgerEntry.Status.RETIRED && entry.item() != null) {
              rows.add(new ListRow(0, entry.ucode(), entry.item()));
            }
          });
      own.lists().waiting(list, PalletCheck.MAX_ITEMS).stream()
          .filter(row -> row.ucode() != null)
          .forEach(rows::add);
      if (rows.isEmpty()) {
        throw new Refusal(Refusal.Kind.CONFLICT, "no item of " + list + " has a ucode yet");
      }
      startCheck(station, list, rows::forEach);
    }
  }

  /** Returns a ucode's entry. */
  public LedgerEntry entry(Ucode ucode) throws LedgerException {
    return ledger
        .shared()
        .find(ucode)
        .orElseThrow(
            () -> new Refusal(Refusal.Kind.UNKNOWN, ucode + " was not issued from this ledger"));
  }

  /** Retires a ucode, and tells the jobs, which may be showing its tag. */
  public LedgerEntry retire(Ucode ucode, String reason, String operator) throws LedgerException {
    if (entry(ucode).status() == LedgerEntry.Status.RETIRED) {
      throw new Refusal(Refusal.Kind.CONFLICT, ucode + " is retired already");
    }
    LedgerEntry entry = ledger.shared().retire(ucode, reason, operator, computer);
    for (Station station : stations) {
      if (station.activity().orElse(null) instanceof JobRun job && job.isRunning()) {
        job.retired(ucode);
      }
    }
    return entry;
  }

  /** Returns a list that must be there. */
  public static ListStatus require(Ledger ledger, String list) throws LedgerException {
    return ledger
        .lists()
        .find(list)
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN, "no list is called " + list));
  }

  /** Finishes each tag in hand, and leaves the readers clean. */
  @Override
  public synchronized void close() throws IOException {
    try (ledger;
        warehouse;
        feed) {
      dismiss(stations);
    }
  }
}
