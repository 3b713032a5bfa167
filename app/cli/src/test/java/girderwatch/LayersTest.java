package girderwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    /** The gateway's packages. Each uses only those before it. The compiler holds the walls between modules. */
    private static final List<String> LAYERS = List.of(
            "tls",
            "alarm",
            "assessment",
            "checkpoint",
            "traffic",
            "signal",
            "notify",
            "monitor",
            "store",
            "correction",
            "query",
            "mqtt",
            "coap",
            "web",
            "config",
            "service");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("girderwatch");

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void dependenciesPointOneWay() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(i, i + 1))
                    .check(PRODUCT);
        }
        slices().matching("girderwatch.fatigue.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theDocumentedApiIsPureMathematics() {
        noClasses()
                .that()
                .resideInAnyPackage("girderwatch.units..", "girderwatch.fatigue..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(girderwatch\\.(common|bridge)|java\\.(nio\\.(file|channels)|net|sql|util\\.concurrent)"
                                + "|org\\.slf4j|com\\.fasterxml)\\..*|java\\.io\\.File.*|java\\.time\\.Clock|java\\.lang\\.Thread")
                .check(PRODUCT);
    }

    @Test
    void theMonitorKnowsNoDiskOrNetwork() {
        noClasses()
                .that()
                .resideInAnyPackage("girderwatch.signal..", "girderwatch.alarm..", "girderwatch.monitor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..")
                .check(PRODUCT);
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(layer -> "girderwatch." + layer + "..")
                .toArray(String[]::new);
    }
}
