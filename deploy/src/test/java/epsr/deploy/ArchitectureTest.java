package epsr.deploy;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import epsr.inversion.Inverter;
import java.io.Serializable;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

@AnalyzeClasses(packages = "epsr", importOptions = ImportOption.DoNotIncludeTests.class)
final class ArchitectureTest {
    private ArchitectureTest() {}

    @ArchTest
    static final ArchRule MODULES_DEPEND_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("inversion")
            .definedBy("epsr.inversion..")
            .layer("device")
            .definedBy("epsr.device..")
            .layer("transport")
            .definedBy("epsr.transport..")
            .layer("simulator")
            .definedBy("epsr.simulator..")
            .layer("deploy")
            .definedBy("epsr.deploy..")
            .whereLayer("inversion")
            .mayNotAccessAnyLayer()
            .whereLayer("device")
            .mayOnlyAccessLayers("inversion")
            .whereLayer("transport")
            .mayOnlyAccessLayers("inversion")
            .whereLayer("simulator")
            .mayOnlyAccessLayers("inversion", "device");

    @ArchTest
    static final ArchRule INVERSION_HAS_NO_IO_THREADS_OR_LOGGING = noClasses()
            .that()
            .resideInAPackage("epsr.inversion..")
            .should()
            .dependOnClassesThat(resideInAnyPackage(
                            "java.io..",
                            "java.nio.file..",
                            "java.nio.channels..",
                            "java.net..",
                            "java.util.logging..",
                            "org.slf4j..")
                    .and(DescribedPredicate.not(belongToAnyOf(Serializable.class)))
                    .or(assignableTo(Thread.class))
                    .or(assignableTo(Executor.class))
                    .or(belongToAnyOf(Executors.class, CompletableFuture.class, Timer.class, Clock.class)));

    @ArchTest
    static final ArchRule INVERSION_READS_NO_CLOCK_OR_ENVIRONMENT = noClasses()
            .that()
            .resideInAPackage("epsr.inversion..")
            .should()
            .accessTargetWhere(DescribedPredicate.describe(
                    "a clock, the console, the environment or a parallel stream", ArchitectureTest::reachesOutside));

    @ArchTest
    static final ArchRule THE_SIMULATOR_SHARES_NO_SOLVER_OR_MODEL = noClasses()
            .that()
            .resideInAPackage("epsr.simulator..")
            .should()
            .dependOnClassesThat(resideInAPackage("epsr.inversion.*..").or(belongToAnyOf(Inverter.class)))
            .because("shared errors would cancel");

    @ArchTest
    static final ArchRule PACKAGES_FORM_NO_CYCLE =
            slices().matching("epsr.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule DEPLOY_HAS_NO_MATHEMATICS = noClasses()
            .that()
            .resideInAPackage("epsr.deploy..")
            .and()
            .resideOutsideOfPackage("epsr.deploy.bench")
            .should()
            .dependOnClassesThat(resideInAnyPackage(
                            "org.apache.commons.math3..",
                            "org.jtransforms..",
                            "epsr.inversion.optim..",
                            "epsr.inversion.model..",
                            "epsr.inversion.refine..",
                            "epsr.inversion.solver.*..")
                    // A plot may draw a smooth curve through its samples.
                    .and(DescribedPredicate.not(belongToAnyOf(
                            SplineInterpolator.class, UnivariateFunction.class, PolynomialSplineFunction.class))))
            .because("it only wires the other modules together, and times them");

    @ArchTest
    static void noTwoClassesShareAName(JavaClasses classes) {
        Map<String, List<String>> byName = classes.stream()
                .filter(type ->
                        !type.isAnonymousClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
        assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
    }

    private static boolean reachesOutside(JavaAccess<?> access) {
        String owner = access.getTargetOwner().getName();
        String name = access.getName();
        return (owner.equals("java.lang.System") && !name.matches("arraycopy|identityHashCode"))
                || (owner.startsWith("java.time.") && name.equals("now"))
                || (owner.startsWith("java.util.") && name.startsWith("parallel"));
    }
}
