package mom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports run one way: encoding, model, inference and pairs, kernel and prior, EM, training. */
class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mom");

  @ParameterizedTest
  @CsvSource({
    "internal.math, ''",
    "internal.json, ''",
    "encoding, ''",
    "model, encoding internal.json internal.discrete.inference",
    "internal.discrete.inference, model internal.math",
    "inference, model internal.discrete.inference internal.math internal.json",
    "internal.discrete.pairs, model internal.discrete.inference internal.math",
    "internal.discrete.kernel, internal.em model internal.discrete.pairs internal.math",
    "internal.discrete.prior, internal.discrete.pairs internal.discrete.inference internal.math",
    "internal.em, encoding model internal.discrete.inference internal.math internal.discrete.pairs internal.discrete.prior internal.discrete.kernel",
    "training, encoding model inference internal.em internal.discrete.inference"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String below) {
    Stream<String> own = Arrays.stream((name + " " + below).split(" ")).map(p -> "mom." + p + "..");
    Stream<String> outside =
        Stream.of(
            "java..",
            "jdk.incubator.vector..",
            "org.jspecify..",
            "com.fasterxml.jackson.core..",
            "com.sun.management..");
    classes()
        .that()
        .resideInAPackage("mom." + name + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(own, outside).toArray(String[]::new))
        .check(CORE);
  }

  @Test
  void theEmLoopDoesNotKnowWhoAnswersIt() {
    noClasses()
        .that()
        .resideInAPackage("mom.internal.em")
        .and()
        .doNotHaveSimpleName("LocalTraining")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("mom.internal.discrete.kernel..")
        .check(CORE);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    DescribedPredicate<JavaCodeUnit> clean =
        DescribedPredicate.describe(
            "free of internal types",
            unit ->
                unit.getAllInvolvedRawTypes().stream()
                    .noneMatch(type -> type.getPackageName().contains(".internal")));
    codeUnits()
        .that()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .arePublic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("mom.internal..")
        .should(ArchConditions.be(clean))
        .check(CORE);
  }
}
