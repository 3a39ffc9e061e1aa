package dev.cuebook.build;

import dev.cuebook.finding.Finding;
import dev.cuebook.project.FileListing;
import dev.cuebook.project.FileListing.Stamp;
import dev.cuebook.project.Project;
import dev.cuebook.project.Settings;
import dev.cuebook.site.navigation.MkDocsMenu;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a project's files look like at one moment.
 *
 * @param content the files of the content, less any site that was built into it
 * @param stamps of all that a build reads
 * @param folders where those lie
 */
record SourceSnapshot(List<Path> content, Map<Path, Stamp> stamps, Set<Path> folders, List<Finding> findings) {
    /** @param included files that pages read, which may lie anywhere in the project */
    static SourceSnapshot scan(Project project, Collection<Path> included) {
        var content = new FileListing(project, project.content(), OutputFolder.LIST);
        var sources = new SourceSnapshot(
                List.copyOf(content.files().keySet()),
                content.files(),
                new HashSet<>(content.folders()),
                content.findings());
        if (!project.content().equals(project.root())) {
            for (Path folder : List.of(project.schemas(), project.templates(), project.results())) {
                var listing = new FileListing(project, folder, OutputFolder.LIST);
                sources.stamps.putAll(listing.files());
                sources.folders.addAll(listing.folders());
                sources.findings.addAll(listing.findings());
            }
        }
        sources.watch(project.root().resolve(Settings.FILE));
        MkDocsMenu.files(project).forEach(sources::watch);
        included.forEach(sources::watch);
        return sources;
    }

    void watch(Path file) {
        stamps.computeIfAbsent(file, Stamp::of);
        folders.add(file.getParent());
    }

    /** The files that were added, removed or saved since. */
    Set<Path> changedSince(Map<Path, Stamp> earlier) {
        Set<Path> changed = new HashSet<>();
        stamps.forEach((file, stamp) -> {
            if (!stamp.equals(earlier.get(file))) {
                changed.add(file);
            }
        });
        earlier.keySet().stream().filter(file -> !stamps.containsKey(file)).forEach(changed::add);
        return changed;
    }
}
