package dev.cuebook.diff;

import dev.cuebook.diff.schema.ComparedSchema;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Page;
import dev.cuebook.project.Project;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Yaml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A specification as one revision has it. Unlike {@link Spec#load}, reading it forgives a mistake in a check, since the
 * change under review may be the one that mends it.
 *
 * @param declaration the {@code spec} of its front matter
 */
record SpecRevision(Spec spec, Yaml declaration, SchemaLibrary schemas) {
    /** @throws InvalidInputException if the front matter that declares it, or a schema named there, is wrong */
    static Optional<SpecRevision> read(Project project) {
        List<Page> pages = Spec.pagesOf(project);
        SchemaLibrary schemas = SchemaLibrary.load(project);
        Optional<Spec> spec = Spec.read(project, pages, schemas);
        // Broken front matter declares no specification. That is an error, and must not be reported as a removal.
        for (Page page : spec.isEmpty() ? pages : List.<Page>of()) {
            for (Finding finding : page.findings()) {
                if (finding.rule().equals(BuiltInRule.FRONT_MATTER.id())) {
                    throw new InvalidInputException(finding.location(), finding.message());
                }
            }
        }
        return spec.map(found -> new SpecRevision(found, declarationIn(pages), schemas));
    }

    private static Yaml declarationIn(List<Page> pages) {
        return pages.stream()
                .map(Page::frontMatter)
                .filter(Yaml.Mapping.class::isInstance)
                .flatMap(matter -> matter.get("spec").stream())
                .filter(Yaml.Mapping.class::isInstance)
                .findFirst()
                .orElseThrow();
    }

    /** Empty if it states none. */
    String version() {
        return spec.version();
    }

    Location where(String key) {
        return declaration.get(key).orElse(declaration).location();
    }

    /** What the front matter says of a type. */
    Yaml entry(String event) {
        return declaration.require("events").require(event);
    }

    List<String> events() {
        return List.copyOf(spec.protocol().types().keySet());
    }

    /** The fragments of checks that refer to a schema, by their text. A schema can change while the fragment that refers to it does not. */
    Map<String, ComparedSchema> referringFragments() {
        Map<String, ComparedSchema> compared = new LinkedHashMap<>();
        for (SchemaNode fragment : schemas.referringFragments()) {
            compared.put("the check with " + fragment.json(), ComparedSchema.of(schemas, List.of(fragment)));
        }
        return compared;
    }

    /** All that is asked of each event: its own schema together with the envelope. */
    Map<String, ComparedSchema> eventSchemas() {
        Map<String, ComparedSchema> shapes = new LinkedHashMap<>();
        spec.protocol()
                .types()
                .forEach((event, type) -> shapes.put(
                        event,
                        ComparedSchema.of(
                                schemas,
                                spec.protocol().schemasOf(type).stream()
                                        .map(Schema::root)
                                        .toList())));
        return shapes;
    }
}
