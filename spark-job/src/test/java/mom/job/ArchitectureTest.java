package mom.job;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses JOB = new ClassFileImporter().importPath("target/classes");

  @Test
  void onlyTheSparkPackagesImportSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "mom.job.internal.spark..", "mom.job.ml..", "..input.parquet", "..input.workbook")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "scala..")
        .check(JOB);
    noClasses()
        .that()
        .resideInAnyPackage("..input.parquet", "..input.workbook")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(JOB);
  }

  @Test
  void importsRunOneWay() {
    slices().matching("mom.job.internal.(*)..").should().beFreeOfCycles().check(JOB);
    slices().matching("mom.job.internal.pipeline.(*)..").should().beFreeOfCycles().check(JOB);
  }

  @Test
  void theJobImportsNoFamilysInternals() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("mom.internal.discrete..", "mom.internal.density..")
        .check(JOB);
  }

  @Test
  void thePlansTablesTrackerAndNightlyComparisonKnowNoSymbols() {
    noClasses()
        .that()
        .resideInAnyPackage("..distributed", "..tables", "..pipeline.results", "..command.track")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Model.class,
            Sequence.class,
            Alphabet.class,
            History.class,
            Encoding.class,
            ColumnEncoding.class)
        .check(JOB);
  }
}
