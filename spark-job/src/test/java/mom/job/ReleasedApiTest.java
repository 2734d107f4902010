package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A program that was written against a release must still compile and link. Each fixture lists
 * every public type and member of one release. To add a release, run {@link #main} on its classes.
 */
class ReleasedApiTest {
  @ParameterizedTest
  @ValueSource(strings = {"public-api.txt", "1.1.0/public-api.txt"})
  void everyReleasedSignatureIsStillThere(String fixture) throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/fixtures", fixture));
    SortedSet<String> today = signatures();
    assertThat(released).hasSizeGreaterThan(300).isSubsetOf(today);
    // A user's class that implements a released interface would lack a new abstract method.
    assertThat(today)
        .filteredOn(
            line ->
                line.contains(" must implement ")
                    && released.contains(
                        line.substring(0, line.indexOf(' ')) + " can be implemented"))
        .isSubsetOf(released);
  }

  public static void main(String[] args) {
    signatures().forEach(System.out::println);
  }

  private static SortedSet<String> signatures() {
    return new ClassFileImporter()
        .importPackages("mom").stream()
            .filter(
                type ->
                    !type.getName().contains(".internal.")
                        && !type.getSource()
                            .orElseThrow()
                            .getUri()
                            .toString()
                            .contains("test-classes"))
            .<Class<?>>map(JavaClass::reflect)
            .filter(ReleasedApiTest::isPublic)
            .flatMap(type -> facts(type).map(fact -> type.getName() + " " + fact))
            .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static Stream<String> facts(Class<?> type) {
    boolean open = type.isInterface() && !type.isSealed();
    return Stream.of(
            Stream.of(type.isInterface() ? "is an interface" : "is a class"),
            Stream.of("can be implemented").filter(unused -> open),
            supertypes(type).map(name -> "is a " + name),
            Arrays.stream(type.getConstructors())
                .map(constructor -> "new" + parameters(constructor)),
            Arrays.stream(type.getFields())
                .filter(field -> isOurs(field.getDeclaringClass()))
                .map(ReleasedApiTest::describe),
            Arrays.stream(type.getMethods())
                .filter(method -> isOurs(method.getDeclaringClass()) && !method.isSynthetic())
                .map(
                    method ->
                        (open && Modifier.isAbstract(method.getModifiers())
                                ? "must implement "
                                : "")
                            + describe(method)))
        .flatMap(facts -> facts);
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("mom.");
  }

  private static Stream<String> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent.getName()),
                    isOurs(parent) ? supertypes(parent) : Stream.empty()));
  }

  private static String describe(Field field) {
    return "field " + field.getGenericType().getTypeName() + " " + field.getName();
  }

  private static String describe(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static String parameters(Executable code) {
    return Arrays.stream(code.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", code.isVarArgs() ? " varargs)" : ")"))
        + Arrays.stream(code.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(Collectors.joining());
  }
}
