package ppp.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import ppp.internal.filter.FloatFilter;
import ppp.internal.gnss.Vec3;
import ppp.internal.solution.SolutionSettings;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("ppp.internal", "ppp.api", "ppp.app");

    /** Data flows from the first to the last, and no package knows a later one. */
    private static final List<String> ORDER = List.of(
            "ppp.internal.gnss",
            "ppp.internal.input.text",
            "ppp.internal.input.rinex",
            "ppp.internal.input.formats",
            "ppp.internal.input.orekit",
            "ppp.internal.input.catalog",
            "ppp.internal.products",
            "ppp.internal.corrections",
            "ppp.internal.signals",
            "ppp.internal.reduction",
            "ppp.internal.integers",
            "ppp.internal.screening",
            "ppp.internal.combinations",
            "ppp.internal.filter.states",
            "ppp.internal.filter",
            "ppp.internal.ambiguity.search",
            "ppp.internal.ambiguity.lanes",
            "ppp.internal.smoothing",
            "ppp.internal.noise",
            "ppp.internal.motion",
            "ppp.internal.solution",
            "ppp.internal.timing",
            "ppp.internal.engine",
            "ppp.internal.verdict",
            "ppp.internal.biases",
            "ppp.internal.evaluation",
            "ppp.internal.geodesy",
            "ppp.internal.simulation",
            "ppp.api",
            "ppp.app..");

    @Test
    void packagesKeepTheirOrder() {
        noClasses()
                .should()
                .resideOutsideOfPackages(ORDER.toArray(String[]::new))
                .check(CLASSES);
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(CLASSES);
        }
    }

    @Test
    void onlyInputSeesOrekitsParsers() {
        noClasses()
                .that()
                .resideOutsideOfPackages("ppp.internal.input..", "ppp.api")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.orekit.files..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("org\\.orekit\\..*(Parser|Loader)")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("ppp.app..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void noSolutionCanSeeTheReference() {
        noClasses()
                .that()
                .resideInAnyPackage(ORDER.subList(0, ORDER.indexOf("ppp.internal.evaluation"))
                        .toArray(String[]::new))
                .and()
                .doNotHaveSimpleName("BiasEstimator")
                .and()
                .doNotHaveSimpleName("SolutionSettings")
                .should()
                .callMethod(FloatFilter.class, "holdAt", Vec3.class, double.class)
                .check(CLASSES);
        noClasses()
                .that()
                .doNotHaveSimpleName("RunCommand")
                .should()
                .callMethod(SolutionSettings.class, "heldAt", Vec3.class)
                .check(CLASSES);
    }
}
