package dev.cuebook.spec;

import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.conformance.check.CheckExpression;
import dev.cuebook.conformance.check.RequirementChecks;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Fence;
import dev.cuebook.markdown.Page;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.project.Origin;
import dev.cuebook.project.Project;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project's specification: the page whose front matter has {@code spec}, and the pages in and below its folder.
 *
 * @param folder that folder within the content, empty or ending in a slash
 * @param location the line of {@code spec} in the front matter
 * @param version the protocol's; empty if it states none
 * @param playerBlocks its {@code yaml player} blocks, which are read only when the reference player is needed
 * @param partial whether that says {@code coverage: partial}
 */
public record Spec(
        Project project,
        String folder,
        Location location,
        String version,
        Protocol protocol,
        List<Requirement> requirements,
        List<DeclaredStep> steps,
        List<Fence> playerBlocks,
        List<Example> examples,
        Checker checker,
        Coverage coverage,
        boolean partial,
        List<Finding> findings) {

    /** Read when it is first needed. */
    private static final class Bundled {
        static final Spec SPEC = SpecLoader.read(Project.bundled()).orElseThrow();
    }

    /**
     * Reads the specification among a project's pages, if there is one.
     *
     * @throws InvalidInputException if its front matter is wrong, since then nothing else can be judged
     */
    public static Optional<Spec> read(Project project, List<Page> pages, SchemaLibrary schemas) {
        List<Page> declaring =
                pages.stream().filter(page -> declaration(page).isPresent()).toList();
        if (declaring.isEmpty()) {
            return Optional.empty();
        }
        Page home = declaring.get(0);
        String folder = SitePaths.folderOf(home.path());
        Protocol protocol =
                Protocol.read(declaration(home).orElseThrow(), project.content().resolve(folder), schemas);
        List<Page> own = pages.stream().filter(page -> isSpecPage(page, folder)).toList();
        boolean partial =
                declaration(home).orElseThrow().get("coverage").map(Yaml::text).equals(Optional.of("partial"));
        var steps = new StepReader(own);
        var reader = new RequirementReader(protocol, steps, partial);
        List<Finding> findings = new ArrayList<>(steps.findings());
        declaring.stream()
                .skip(1)
                .forEach(page -> findings.add(BuiltInRule.INVALID_SPEC.at(
                        declaration(page).orElseThrow().location(),
                        "a project has one specification, and " + home.file() + " declares it; remove spec here")));
        own.forEach(reader::read);
        findings.addAll(reader.findings());
        findings.addAll(EarlyEndLint.in(reader.requirements()));
        var checker = new Checker(
                protocol,
                reader.requirements().stream()
                        .map(each -> new RequirementChecks(
                                each.id(), each.level(), each.text(), each.location(), each.checks()))
                        .toList());
        return Optional.of(new Spec(
                project,
                folder,
                declaration(home).orElseThrow().location(),
                declaration(home).orElseThrow().get("version").orElse(null) instanceof Yaml.Scalar version
                        ? version.text()
                        : "",
                protocol,
                reader.requirements(),
                steps.steps(),
                reader.playerBlocks(),
                reader.examples(),
                checker,
                reader.coverage(),
                partial,
                List.copyOf(findings)));
    }

    /** The specification in a folder; without one, the current project's, else the bundled one. */
    public static Spec load(@Nullable Path folder) {
        return SpecLoader.load(folder);
    }

    /** The specification of a project, if it has one; refused if a mistake could let wrong events pass. */
    public static Optional<Spec> ofProject(Project project) {
        return SpecLoader.read(project);
    }

    /** The specification of the current project, mistakes and all; empty if there is none whose front matter can be read. */
    public static Optional<Spec> ofCurrentProject() {
        try {
            return Project.around(Path.of(""))
                    .flatMap(project -> read(project, pagesOf(project), SchemaLibrary.load(project)));
        } catch (InvalidInputException | CannotRunException unreadable) {
            return Optional.empty();
        }
    }

    /** The pages that may belong to a project's specification; the others are not parsed. */
    public static List<Page> pagesOf(Project project) {
        return SpecLoader.pagesOf(project);
    }

    /** The monitoring specification in the jar. */
    public static Spec bundled() {
        return Bundled.SPEC;
    }

    public String name() {
        return protocol.name();
    }

    /** The requirement with this id, or else with this alias. */
    public Optional<Requirement> find(String name) {
        return requirements.stream()
                .filter(requirement -> requirement.id().equals(name))
                .findFirst()
                .or(() -> requirements.stream()
                        .filter(requirement -> requirement.aliases().contains(name))
                        .findFirst());
    }

    /** Where a requirement can be read, if the specification came from a site. */
    public Optional<String> addressOf(String name) {
        return project.origin() instanceof Origin.Site site
                ? find(name)
                        .flatMap(requirement -> Optional.ofNullable(
                                        site.pages().get(project.contentPrefix() + requirement.page()))
                                .map(page -> page + "#" + SitePaths.encode(requirement.id())))
                : Optional.empty();
    }

    /** The id that an alias stands for. Any other name is returned as it is. */
    public String currentId(String name) {
        return find(name).map(Requirement::id).orElse(name);
    }

    /** Which of the simulator's faults a name asks for: the fault of that name, else one of the same requirement. */
    public Optional<String> faultFor(String name, Set<String> faults) {
        return Stream.concat(Stream.of(name), find(name).stream().flatMap(each -> each.names().stream()))
                .filter(faults::contains)
                .findFirst();
    }

    /** What is wrong with an example, at the lines of its page; nothing if it behaves as declared. */
    public List<Finding> verify(Example example) {
        return new ExampleVerifier(checker, requirements).verify(example);
    }

    /**
     * The expressions of its checks that are neither true nor false of any event in its examples or in some scenarios.
     *
     * @param scenarios the bodies that were sent in each
     */
    public List<CheckExpression> expressionsNeverEvaluated(List<List<String>> scenarios) {
        List<CheckExpression> all = checker.analyzer().expressions();
        Set<CheckExpression> left = new LinkedHashSet<>(all);
        Consumer<CheckResult> strikeOff = result -> result.evaluated().forEach(number -> left.remove(all.get(number)));
        for (int i = 0; i < examples.size() && !left.isEmpty(); i++) {
            strikeOff.accept(new ExampleVerifier(checker, requirements).check(examples.get(i)));
        }
        for (int i = 0; i < scenarios.size() && !left.isEmpty(); i++) {
            strikeOff.accept(checker.checkBodies("scenario", scenarios.get(i)));
        }
        return List.copyOf(left);
    }

    static boolean isSpecPage(Page page, String folder) {
        return page.path().startsWith(folder) && !optsOut(page);
    }

    /** Whether a page says {@code spec: false}. */
    public static boolean optsOut(Page page) {
        return setting(page)
                .filter(value -> Boolean.FALSE.equals(value.toJava()))
                .isPresent();
    }

    /** Other generators' pages may use the key for a link or a name; only keys and values declare a protocol. */
    static Optional<Yaml> declaration(Page page) {
        return setting(page).filter(Yaml.Mapping.class::isInstance);
    }

    private static Optional<Yaml> setting(Page page) {
        return page.frontMatter() instanceof Yaml.Mapping matter ? matter.get("spec") : Optional.empty();
    }
}
