package mom.internal.discrete.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Properties;
import java.util.stream.IntStream;
import mom.internal.em.KernelChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
  private static Properties hotSpot(String key, String value) {
    Properties system = new Properties();
    system.setProperty("java.vm.name", "OpenJDK 64-Bit Server VM");
    system.setProperty("os.arch", "amd64");
    system.setProperty(key, value);
    return system;
  }

  @ParameterizedTest
  @CsvSource({
    "mom.kernel, '', true, vector (after",
    "mom.kernel, '', false, scalar (the JVM lacks --add-modules",
    "mom.kernel, scalar, true, scalar (set by",
    "mom.kernel, vector, true, vector (set by",
    "java.vm.info, 'mixed mode, emulated-client', true, scalar (this JVM",
    "java.vm.info, interpreted mode, true, scalar (this JVM",
    "java.vm.name, Eclipse OpenJ9 VM, true, scalar (this JVM",
    "java.vm.version, 17.0.9+9-jvmci-23.0-b22, true, scalar (this JVM",
    "os.arch, s390x, true, scalar (this JVM"
  })
  void saysWhatItChoseAndWhy(String key, String value, boolean hasModule, String description) {
    RecordingKernels kernels = choose(hotSpot(key, value), hasModule);
    assertThat(kernels.used()).isEmpty();
    kernels.expect(2, Integer.MAX_VALUE);
    assertThat(kernels.kernel(2, 32).lanes() > 1).isEqualTo(description.startsWith("vector"));
    assertThat(kernels.used().orElseThrow()).startsWith(description);
  }

  @ParameterizedTest
  @CsvSource({"'', 1000, 32", "'', 2000000000, 1", "vector, 1000, 1"})
  void saysScalarUnlessAVectorKernelWasHandedOut(String forced, long steps, int restarts) {
    RecordingKernels kernels = choose(hotSpot("mom.kernel", forced), true);
    kernels.expect(2, steps);
    assertThat(kernels.kernel(2, restarts).lanes()).isOne();
    assertThat(kernels.used().orElseThrow()).startsWith("scalar (too little");
  }

  @Test
  void refusesWhatItCannotForce() {
    assertThatThrownBy(() -> choose(hotSpot("mom.kernel", "vector"), false))
        .hasMessageContaining("--add-modules jdk.incubator.vector");
    assertThatThrownBy(() -> choose(hotSpot("mom.kernel", "simd"), true))
        .hasMessageContaining("scalar or vector, not simd");
  }

  @Test
  void smallJobsStayScalarUntilTheyAddUp() {
    KernelSet kernels = new DeferredKernels();
    long oneDailyFile = 1300 * 2500;
    kernels.expect(2, oneDailyFile);
    assertThat(kernels.kernel(2, 32).lanes()).isOne();
    IntStream.range(0, 100).forEach(file -> kernels.expect(2, oneDailyFile));
    assertThat(kernels.kernel(2, 32).lanes()).isGreaterThan(1);
  }

  private static RecordingKernels choose(Properties system, boolean hasModule) {
    return Kernels.choose(KernelChoice.of(system, hasModule));
  }
}
