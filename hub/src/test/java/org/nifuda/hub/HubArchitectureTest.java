package org.nifuda.hub;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class HubArchitectureTest {
  @Test
  void theHubUsesNeitherReadersNorAJournalAndItsRuleNeitherKafkaNorAClock() {
    JavaClasses code =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.nifuda.hub");

    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nifuda.reader", "..internal.journal..", "..internal.tracking..")
        .check(code);
    noClasses()
        .that()
        .haveNameMatching(".*\\.(History|Stay|Replay|Movement)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.kafka..")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(code);
  }
}
