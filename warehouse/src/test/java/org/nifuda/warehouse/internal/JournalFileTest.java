package org.nifuda.warehouse.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.Step;

class JournalFileTest {
  @TempDir Path folder;

  private Journal open() throws IOException {
    return Journal.open(folder.resolve("journal.db"), InstantSource.system());
  }

  private void run(String statement) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("journal.db"));
        Statement sql = connection.createStatement()) {
      sql.execute(statement);
    }
  }

  @Test
  void oneServiceHasItAtATime() throws IOException {
    Journal first = open();
    assertThatThrownBy(this::open).hasMessageContaining("another service has the journal");
    first.close();
    open().close();
  }

  @Test
  void aLaterFormatIsRefused() throws Exception {
    open().close();
    run("PRAGMA user_version = 2");
    assertThatThrownBy(this::open)
        .hasMessageContaining("has format 2")
        .hasMessageContaining("later Nifuda");
  }

  @Test
  void anotherFileIsLeftAsItIs() throws Exception {
    run("CREATE TABLE mine (x)");
    assertThatThrownBy(this::open).hasMessageContaining("is not a Nifuda journal");
    for (String text : List.of("x", "notes ".repeat(1000))) {
      Files.writeString(folder.resolve("journal.db"), text);
      assertThatThrownBy(this::open)
          .isInstanceOf(IOException.class)
          .hasMessageContaining("journal.db");
      assertThat(folder.resolve("journal.db")).hasContent(text);
    }
  }

  @Test
  void aRestoredCopyGivesNoIdTwice() throws IOException {
    open().close();
    byte[] copy = Files.readAllBytes(folder.resolve("journal.db"));
    Set<UUID> ids = new HashSet<>();
    for (int round = 0; round < 2; round++) {
      Files.write(folder.resolve("journal.db"), copy);
      try (Journal journal = open()) {
        journal.append(List.of(new Step.Tell(Event.of(EventType.JOURNAL_OK, Instant.EPOCH, null))));
        ids.add(journal.after(0, 1).get(0).id());
      }
    }
    assertThat(ids)
        .hasSize(2)
        .allMatch(id -> Entry.sequenceOf(id) == 1 && id.version() == 8 && id.variant() == 2);
  }
}
