package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.apache.spark.broadcast.Broadcast;
import org.junit.jupiter.api.Test;
import scala.reflect.api.JavaUniverse;
import scala.reflect.api.Symbols;

/** Java lets code call what Scala marks {@code private[spark]}, which any release may remove. */
class SparkApiTest {
  private static final JavaUniverse SCALA = scala.reflect.runtime.package$.MODULE$.universe();

  private static boolean isPrivate(Symbols.SymbolApi symbol) {
    return symbol.privateWithin().isPackage();
  }

  private static boolean isPrivate(Class<?> type, String method) {
    JavaUniverse.JavaMirror mirror = SCALA.runtimeMirror(type.getClassLoader());
    Symbols.SymbolApi owner = mirror.classSymbol(type);
    scala.collection.immutable.List<Symbols.SymbolApi> overloads =
        owner
            .info()
            .members()
            .sorted()
            .filter(member -> member.name().toString().equals(method))
            .toList();
    return isPrivate(owner) || (overloads.nonEmpty() && overloads.forall(SparkApiTest::isPrivate));
  }

  @Test
  void theJobCallsNothingPrivate() {
    assertThat(isPrivate(Broadcast.class, "isValid")).isTrue();
    assertThat(
            new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackages("mom.job")
                    .stream()
                    .flatMap(type -> type.getCodeUnitCallsFromSelf().stream())
                    .filter(call -> call.getTargetOwner().getName().startsWith("org.apache.spark."))
                    .filter(call -> isPrivate(call.getTargetOwner().reflect(), call.getName()))
                    .map(JavaCall::getDescription))
        .isEmpty();
  }
}
