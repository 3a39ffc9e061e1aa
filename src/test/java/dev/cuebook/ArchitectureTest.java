package dev.cuebook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> TOP_DOWN = List.of(
            "cli",
            "api",
            "server",
            "build",
            "site",
            "report",
            "template",
            "diff",
            "scenario",
            "video",
            "http",
            "spec",
            "conformance",
            "protocol",
            "markdown",
            "schema",
            "capture",
            "project",
            "text",
            "finding");
    private static final JavaClasses CODE = new ClassFileImporter().importPath(Path.of("target", "classes"));

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.cuebook." + name + "..").toArray(String[]::new);
    }

    @Test
    void dependenciesPointDown() {
        classes().should().resideInAnyPackage(packages(TOP_DOWN)).check(CODE);
        for (int layer = 1; layer < TOP_DOWN.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(layer, TOP_DOWN.size())))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(TOP_DOWN.subList(0, layer)))
                    .check(CODE);
        }
    }

    @Test
    void thePlayerSharesNothingWithTheChecker() {
        noClasses()
                .that()
                .resideInAPackage("dev.cuebook.video.simulator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(List.of("spec", "conformance")))
                .check(CODE);
    }
}
