package dev.cuebook;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to what {@code ARCHITECTURE.md} says of its packages. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter().importPath(Path.of("target", "classes"));

    /** The first column of the table of packages. */
    private static List<String> topDown() throws IOException {
        String section = Files.readString(Path.of("ARCHITECTURE.md")).split("(?m)^## ")[1];
        return section.lines()
                .filter(line -> line.startsWith("| `"))
                .flatMap(row ->
                        Pattern.compile("`(\\w+)`").matcher(row.split("\\|")[1]).results())
                .map(name -> name.group(1))
                .toList();
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.cuebook." + name + "..").toArray(String[]::new);
    }

    private static void forbid(List<String> users, List<String> used) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(used))
                .check(CODE);
    }

    @Test
    void dependenciesPointDown() throws IOException {
        List<String> layers = topDown();
        classes().should().resideInAnyPackage(packages(layers)).check(CODE);
        for (int layer = 1; layer < layers.size(); layer++) {
            forbid(layers.subList(layer, layers.size()), layers.subList(0, layer));
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.cuebook.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheCommandsAndTheChoiceOfStepsKnowOfVideo() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("cli", "steps", "video")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.cuebook.video..")
                .check(CODE);
    }

    @Test
    void thePlayerSharesNothingWithTheChecker() {
        forbid(List.of("video.simulator", "video.player"), List.of("spec", "conformance", "protocol"));
    }

    @Test
    void readingASpecificationWritesNoHtml() {
        forbid(List.of("spec", "diff"), List.of("markdown.html"));
    }

    @Test
    void kindsOfCheckKnowNeitherTheStoreNorTheFastPaths() {
        forbid(List.of("conformance.check"), List.of("conformance.store", "conformance.fastpath"));
    }

    @Test
    void flexmarksInternalsStayInOnePackage() {
        var syntaxTree = resideInAnyPackage("..flexmark.ast", "..flexmark.util.ast", "..flexmark.util.sequence")
                .or(simpleName("FootnoteBlock"));
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cuebook.markdown.flexmark")
                .should()
                .dependOnClassesThat(resideInAnyPackage("com.vladsch..").and(not(syntaxTree)))
                .check(CODE);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cuebook.markdown..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.vladsch..")
                .check(CODE);
    }

    @Test
    void celStaysInOnePackageThatKnowsOnlyJson() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cuebook.expression")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.cel..", "com.google..")
                .check(CODE);
        forbid(List.of("expression"), List.of("project"));
    }

    @Test
    void cucumbersUnstableClassesStayInOnePackage() {
        var unstable = resideInAnyPackage("io.cucumber.core..", "io.cucumber.plugin..")
                .or(simpleName("JavaBackendProviderService"));
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cuebook.scenario.cucumber")
                .should()
                .dependOnClassesThat(unstable)
                .check(CODE);
    }
}
