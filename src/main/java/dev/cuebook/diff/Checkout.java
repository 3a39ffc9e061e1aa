package dev.cuebook.diff;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.project.Git;
import dev.cuebook.project.Project;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Suggestions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A project as it was at a git revision, in a temporary folder. The repository and its work tree are only read. */
public final class Checkout implements AutoCloseable {
    /** Media can be large and say nothing about a specification. */
    private static final Pattern MEDIA = Pattern.compile(
            "(?is).*\\.(png|jpe?g|gif|webp|avif|svg|ico|pdf|mp[34]|m4[asv]|webm|ts|woff2?|ttf|zip|gz|jar)");

    /** A file with no extension may be a schema, or the mark of a built site. */
    private static final Pattern SPEC_FILE = Pattern.compile(
            "(?is)(content|schemas)/.*|.*\\.(md|markdown|jsonl?|ya?ml|feature|txt|html?)|(?!.*\\.[a-z]\\w*$).*");

    private static final Pattern PACKAGES = Pattern.compile("(?s)(.*/)?node_modules/.*");
    private static final Pattern LISTED = Pattern.compile("(?s)(\\d+) blob (\\p{XDigit}+) +(\\d+)\t(.*)");
    private static final String LINK_MODE = "120000";

    private record Blob(boolean link, String id, long size, String name) {}

    private final String revision;
    private final String commit;
    private final Path folder;

    private Checkout(String revision, String commit, Path folder) {
        this.revision = revision;
        this.commit = commit;
        this.folder = folder;
    }

    public static Checkout of(String revision, Project project) {
        var git = new Git(project.root());
        String commit = resolve(revision, git);
        List<Blob> blobs = list(git, commit);
        Checkout checkout;
        try {
            checkout = new Checkout(revision, commit, Files.createTempDirectory("cuebook-revision"));
        } catch (IOException e) {
            throw CannotRunException.cannot("make", "a temporary folder", e);
        }
        try {
            checkout.write(blobs, git);
            return checkout;
        } catch (RuntimeException e) {
            checkout.close();
            throw e;
        }
    }

    /** As the user named it. */
    String revision() {
        return revision;
    }

    String commit() {
        return commit;
    }

    Project project() {
        return Project.open(folder);
    }

    /** Reads from the specification as it was. Empty if there was none, or a broken one, which {@link Changes} reports. */
    public <T> Optional<T> fromSpec(Function<Spec, T> reading) {
        try {
            return SpecRevision.read(project()).map(SpecRevision::spec).map(reading);
        } catch (InvalidInputException | CannotRunException reportedByChanges) {
            return Optional.empty();
        }
    }

    /** As in {@code git diff}, {@code A...} is the commit at which HEAD left A. */
    private static String resolve(String revision, Git git) {
        Git.Answer shallow = git.ask("rev-parse", "--is-shallow-repository");
        if (!shallow.ok()) {
            throw new CannotRunException(
                    shallow.failedOutsideRepository()
                            ? git.folder() + " is not in a git repository, so it has no revision " + revision
                            : "git cannot read " + git.folder() + ": " + shallow.problem());
        }
        String name = revision.replaceFirst("\\.\\.\\.?(HEAD)?$", "");
        if (name.contains("..")) {
            throw new CannotRunException("name one revision rather than the range " + revision
                    + "; it is compared with the files as they are now");
        }
        Git.Answer found = git.ask("rev-parse", "--verify", "--quiet", "--end-of-options", name + "^{commit}");
        if (found.ok() && revision.startsWith(name + "...")) {
            found = git.ask("merge-base", found.text(), "HEAD");
        }
        if (found.ok()) {
            return found.text();
        }
        String problem = "git has no revision " + revision;
        if (shallow.text().equals("true")) {
            throw new CannotRunException(
                    problem + " in this shallow clone; run 'git fetch --unshallow' or fetch that revision"
                            + " (with actions/checkout, set fetch-depth: 0)");
        }
        if (!git.ask("rev-parse", "--verify", "--quiet", "HEAD").ok()) {
            throw new CannotRunException(problem + ": nothing is committed yet");
        }
        List<String> names = git.ask("for-each-ref", "--format=%(refname:short)")
                .text()
                .lines()
                .toList();
        throw new CannotRunException(problem
                + (names.contains("origin/" + name)
                        ? "; did you mean origin/" + name + "?"
                        : Suggestions.hint(name, names)));
    }

    /** Run in a subfolder, ls-tree lists that folder alone, and nothing if the commit lacks it. */
    private static List<Blob> list(Git git, String commit) {
        Git.Answer listing = git.ask("ls-tree", "-r", "-z", "--long", commit);
        if (!listing.ok()) {
            throw new CannotRunException("git cannot list " + commit + ": " + listing.problem());
        }
        return Stream.of(listing.text().split("\0"))
                .map(LISTED::matcher)
                .filter(Matcher::matches)
                .map(entry -> new Blob(
                        entry.group(1).equals(LINK_MODE),
                        entry.group(2),
                        Long.parseLong(entry.group(3)),
                        entry.group(4)))
                .filter(blob -> blob.link() || SPEC_FILE.matcher(blob.name()).matches())
                .filter(blob -> blob.size() <= Limit.PAGE_SIZE.max()
                        && !MEDIA.matcher(blob.name()).matches()
                        && !PACKAGES.matcher(blob.name()).matches())
                // Links come last, so that no file is written through one.
                .sorted(Comparator.comparing(Blob::link))
                .toList();
    }

    private void write(List<Blob> blobs, Git git) {
        Git.Answer contents = git.askWith(
                blobs.stream().map(blob -> blob.id() + "\n").collect(Collectors.joining()), "cat-file", "--batch");
        int at = 0;
        for (Blob blob : blobs) {
            at += (blob.id() + " blob " + blob.size() + "\n").length();
            int end = at + (int) blob.size();
            if (!contents.ok() || end > contents.bytes().length) {
                throw new CannotRunException("git cannot read the files of " + commit + ": " + contents.problem());
            }
            write(blob, Arrays.copyOfRange(contents.bytes(), at, end));
            at = end + 1;
        }
    }

    private void write(Blob blob, byte[] bytes) {
        try {
            Path file = folder.resolve(blob.name()).normalize();
            Path parent = file.getParent();
            if (parent == null || !parent.startsWith(folder) || throughLink(parent)) {
                return;
            }
            Files.createDirectories(parent);
            if (blob.link()) {
                link(file, new String(bytes, StandardCharsets.UTF_8));
            } else {
                Files.write(file, bytes);
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("unpack", blob.name() + " of " + commit, e);
        } catch (InvalidPathException e) {
            throw new CannotRunException("cannot unpack " + blob.name() + " of " + commit + ": " + e.getReason(), e);
        }
    }

    private boolean throughLink(Path parent) {
        return Stream.iterate(parent, at -> !at.equals(folder), Path::getParent).anyMatch(Files::isSymbolicLink);
    }

    /** Where links cannot be made, git writes the target's name as a plain file, and so does this. */
    private static void link(Path file, String target) throws IOException {
        try {
            Files.createSymbolicLink(file, Path.of(target));
        } catch (IOException | UnsupportedOperationException e) {
            Files.writeString(file, target);
        }
    }

    @Override
    public void close() {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw CannotRunException.cannot("remove", folder, e);
        }
    }
}
