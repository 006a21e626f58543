package org.nifuda.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nifuda.testsupport.Prerequisites;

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

  private static Stream<JavaClass> promised() {
    return CODE.stream()
        .filter(
            JavaClass.Predicates.resideOutsideOfPackages(
                "..internal..",
                "org.nifuda.app..",
                "org.nifuda.warehouse..",
                "org.nifuda.testsupport.."))
        .filter(ArchitectureTest::isVisible);
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }

  @Test
  void theManualListsExactlyThePublicPackages() throws IOException {
    List<String> listed =
        Files.readAllLines(Prerequisites.projectRoot().resolve("docs/java.md")).stream()
            .filter(line -> line.startsWith("| `org.nifuda."))
            .map(line -> line.split("`")[1])
            .toList();

    assertThat(promised().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(listed);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    Stream<String> signatures =
        promised()
            .map(JavaClass::reflect)
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                            Stream.of(type.getMethods()).map(Method::toGenericString),
                            Stream.of(type.getFields()).map(Field::toGenericString))
                        .flatMap(Function.identity()));

    assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains(".internal."));
  }
}
