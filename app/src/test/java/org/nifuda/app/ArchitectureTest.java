package org.nifuda.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.nifuda");

  @Test
  void aModuleUsesOnlyThoseAboveItAndTheEmulatorSharesNothingWithTheDrivers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("tagformat")
        .definedBy("org.nifuda.tagformat..")
        .layer("bleformat")
        .definedBy("org.nifuda.bleformat..")
        .layer("warehouse")
        .definedBy("org.nifuda.warehouse..")
        .layer("reader")
        .definedBy("org.nifuda.reader..")
        .layer("emulator")
        .definedBy("org.nifuda.emulator..")
        .layer("commissioning")
        .definedBy("org.nifuda.commissioning..")
        .layer("app")
        .definedBy("org.nifuda.app..")
        .whereLayer("bleformat")
        .mayOnlyAccessLayers("tagformat")
        .whereLayer("warehouse")
        .mayOnlyAccessLayers("tagformat", "reader")
        .whereLayer("reader")
        .mayOnlyAccessLayers("tagformat", "bleformat")
        .whereLayer("emulator")
        .mayOnlyAccessLayers("tagformat")
        .whereLayer("commissioning")
        .mayOnlyAccessLayers("tagformat", "reader")
        .check(CODE);
  }

  @Test
  void theTagFormatNeedsTheJdkAlone() {
    classes()
        .that()
        .resideInAPackage("org.nifuda.tagformat..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.nifuda.tagformat..", "java..", "org.jspecify..")
        .check(CODE);
  }

  @Test
  void nothingAboveTheDriversKnowsAProtocolOrItsLibraries() {
    noClasses()
        .that()
        .resideInAnyPackage("org.nifuda.reader", "org.nifuda.commissioning..", "org.nifuda.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.netty..",
            "org.llrp..",
            "org.nifuda.reader.internal.llrp..",
            "com.fazecast..",
            "org.nifuda.reader.internal.serial..",
            "org.nifuda.emulator.internal..")
        .check(CODE);
  }
}
