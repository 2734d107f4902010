package mom;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.conditions.ArchConditions;
import java.io.Serializable;
import java.util.Set;
import mom.encoding.Encoding;
import mom.model.Alphabet;
import mom.model.Model;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;

/** Imports run one way, and nothing that serves every observation family knows a particular one. */
class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mom");

  @Test
  void packagesFormNoCycle() {
    slices().matching("mom.(**)").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void theEmLoopDiagnosticsAndEvaluationKnowNoFamily() {
    noClasses()
        .that()
        .resideInAnyPackage("mom.internal.em", "mom.diagnostics", "mom.evaluation")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("mom.internal.discrete..", "mom.internal.density..")
                .or(belongToAnyOf(Model.class, Sequence.class, Alphabet.class, Encoding.class)))
        .check(CORE);
  }

  @Test
  void theFamiliesKnowNothingOfEachOther() {
    slices()
        .matching("mom.internal.(*)..")
        .that(
            DescribedPredicate.describe(
                "are families",
                slice -> Set.of("discrete", "density").contains(slice.getNamePart(1))))
        .should()
        .notDependOnEachOther()
        .check(CORE);
  }

  /**
   * A field that is seldom set would otherwise break only the checkpoint that happens to hold it.
   */
  @Test
  void serializableClassesHoldNoClassOfOursThatIsNot() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .areAssignableTo(Serializable.class)
        .and()
        .areNotStatic()
        .and()
        .doNotHaveModifier(JavaModifier.TRANSIENT)
        .should(
            ArchConditions.be(
                DescribedPredicate.<JavaField>describe(
                    "serializable",
                    field ->
                        field.getAllInvolvedRawTypes().stream()
                            .filter(
                                type -> type.getName().startsWith("mom.") && !type.isInterface())
                            .allMatch(type -> type.isAssignableTo(Serializable.class)))))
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
