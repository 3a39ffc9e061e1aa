package dev.cuebook.build;

import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.Page;
import dev.cuebook.project.Project;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.site.SiteConfig;
import dev.cuebook.site.SitePage;
import dev.cuebook.site.reference.FieldTables;
import dev.cuebook.spec.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A project as {@link ProjectLoader} read it at one moment. */
record LoadedProject(
        Project project,
        SourceSnapshot sources,
        SiteConfig config,
        Schemas schemas,
        Map<Path, LoadedPage> pages,
        LoadedSpec loadedSpec) {
    /** The schemas, with the tables and the pages that show them. */
    record Schemas(SchemaLibrary library, FieldTables tables, List<SitePage> pages, List<Finding> findings) {}

    /**
     * What is kept of a page in place of its tree.
     *
     * @param dependencies the other files that it was made from, or would be if they existed
     */
    record LoadedPage(Page forSpec, SitePage forSite, List<Path> dependencies) {}

    /**
     * @param pages those that it was read from
     * @param spec null if no page declares one, or the declaration is wrong
     */
    record LoadedSpec(List<Page> pages, @Nullable Spec spec, List<Finding> findings) {}

    @Nullable
    Spec spec() {
        return loadedSpec.spec();
    }

    /** The files that pages include, or would if they existed. */
    List<Path> included() {
        return pages.values().stream()
                .flatMap(page -> page.dependencies().stream())
                .filter(Predicate.not(project.schemas()::equals))
                .toList();
    }
}
