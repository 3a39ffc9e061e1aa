package dev.cuebook.published;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.project.Origin;
import dev.cuebook.project.Project;
import dev.cuebook.spec.Spec;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Loads the specification that a site carries. It is read just as a folder is, and nothing in it is run. */
public final class PublishedSpec {
    private static final String FOLDER = "project/";

    private PublishedSpec() {}

    public static boolean isAddress(String text) {
        return text.matches("(?is)\\s*https?://.*");
    }

    /** Takes the address of the site, or of one of its pages. */
    public static Spec load(String address) {
        var downloader = new Downloader(Duration.ofSeconds(Limit.DOWNLOAD_TIME.max()));
        SiteSearch.Found found = new SiteSearch(downloader).find(address);
        SpecFile file = found.file();
        Project project =
                Project.unpacked(asFolder(file.files()), new Origin.Site(found.top(), file.pagesAt(found.top())));
        Optional<Spec> spec;
        try {
            spec = Spec.ofProject(project)
                    .filter(read -> SpecFile.digestOf(read).equals(file.digest()));
        } catch (CannotRunException | InvalidInputException mistake) {
            throw new CannotRunException(
                    "cannot use what " + found.top() + " publishes, unless a newer Cuebook understands it: "
                            + mistake.getMessage(),
                    mistake);
        }
        // Judging by less than the site shows could let wrong events pass.
        return spec.orElseThrow(
                () -> new CannotRunException(
                        "the specification of " + found.top()
                                + " does not read as it did when the site was built; use the version of Cuebook that built it, or publish the site again"));
    }

    /**
     * The files as a folder in a zip file system, which no path can leave and in which names mean the same on every
     * system. The zip is deleted once it is open, so nothing stays behind however Java ends.
     */
    private static Path asFolder(Map<String, String> files) {
        try {
            Path zip = Files.createTempFile("cuebook-spec", ".zip");
            try {
                try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
                    out.putNextEntry(new ZipEntry(FOLDER));
                    for (Map.Entry<String, String> file : files.entrySet()) {
                        out.putNextEntry(new ZipEntry(FOLDER + file.getKey()));
                        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
                    }
                }
                return FileSystems.newFileSystem(zip).getPath("/" + FOLDER);
            } finally {
                Files.delete(zip);
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("write", "a temporary file", e);
        }
    }
}
