package dev.cuebook.site;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.markdown.html.Placeholder;
import dev.cuebook.site.docsify.DocsifySettings;
import dev.cuebook.text.Suggestions;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Reports the addresses that lead nowhere, each with the nearest match. */
final class LinkChecker {
    private final OutputMap outputs;
    private final LinkResolver links;
    private final DocsifySettings docsify;
    private final Map<String, String> byLowerCase = new HashMap<>();
    private final Map<String, String> byFileName = new HashMap<>();
    private final Map<String, String> hints = new HashMap<>();
    /** Comparing every broken link with every name would take quadratic time, so later ones go without a hint. */
    private long comparisonsLeft = 500_000;

    LinkChecker(OutputMap outputs, LinkResolver links, DocsifySettings docsify) {
        this.docsify = docsify;
        this.outputs = outputs;
        this.links = links;
    }

    /** @param shownOn the path in the site of the page that shows it */
    void check(HtmlPage page, String shownOn, Collection<Finding> findings) {
        for (Placeholder placeholder : page.body().placeholders()) {
            if (placeholder instanceof Placeholder.Address address) {
                LinkResolver.Target target = links.resolve(address, page, shownOn);
                if (target.onlyInRepository()) {
                    findings.add(unpublished(address));
                } else if (target.output() == null) {
                    findings.add(missing(address, target).withLevel(address.level()));
                } else if (target.anchorMissing()) {
                    Set<String> ids = Objects.requireNonNull(outputs.pages().get(target.output()))
                            .html()
                            .anchors();
                    findings.add(BuiltInRule.BROKEN_ANCHOR
                            .at(
                                    address.location(),
                                    (target.path().isEmpty() ? "this page" : target.path()) + " has no anchor #"
                                            + target.anchor() + hint(target.anchor(), ids))
                            .withLevel(address.level()));
                }
            }
        }
    }

    private static Finding unpublished(Placeholder.Address address) {
        return BuiltInRule.UNPUBLISHED.at(
                address.location(),
                SitePaths.decode(address.written()) + " is in the repository but not in the site; "
                        + (address.embedded()
                                ? "move it to a folder that is published"
                                : "set repo in cuebook.yml, and the link leads there"));
    }

    private Finding missing(Placeholder.Address address, LinkResolver.Target target) {
        if (byLowerCase.isEmpty()) {
            for (String name : new TreeSet<>(outputs.outputBySource().keySet())) {
                byLowerCase.putIfAbsent(lower(name), name);
                byFileName.merge(fileName(name), name, (one, another) -> "");
            }
        }
        for (String name : target.namesTried()) {
            for (String spelling :
                    List.of(name, name + ".md", name + "/README.md", name.replaceFirst("\\.html$", ".md"))) {
                String real = byLowerCase.get(lower(spelling));
                if (real != null) {
                    return BuiltInRule.LETTER_CASE.at(
                            address.location(),
                            target.path() + " differs in letter case from " + real + "; spell it as the file does");
                }
            }
        }
        String meant = target.namesTried().stream()
                .filter(name -> !name.startsWith(".."))
                .findFirst()
                .orElse("..");
        return (address.embedded() ? BuiltInRule.BROKEN_IMAGE : BuiltInRule.BROKEN_LINK)
                .at(
                        address.location(),
                        "there is no " + target.path() + " in the site" + hints.computeIfAbsent(meant, this::advice));
    }

    private String advice(String name) {
        if (name.startsWith("..")) {
            return "; it would lie outside the project"
                    + (docsify.isBaseOfParent() ? "; " + DocsifySettings.BUILD_PARENT : "");
        }
        if (("/" + name).contains("/.") || ("/" + name).contains("/node_modules/")) {
            return "; hidden files and packages are not published";
        }
        if (links.isFolderOfPages(name)) {
            return "; it is a folder without a README.md";
        }
        String file = fileName(name).contains(".") ? name : name + ".md";
        String moved = byFileName.getOrDefault(fileName(file), "");
        return moved.isEmpty() || fileName(file).equals("readme.md")
                ? hint(file, outputs.outputBySource().keySet())
                : "; did you mean " + moved + "?";
    }

    private String hint(String typed, Set<String> candidates) {
        comparisonsLeft -= candidates.size() * (1L + typed.length() * (long) typed.length() / 400);
        return comparisonsLeft > 0 ? Suggestions.hint(typed, candidates) : "";
    }

    private static String fileName(String name) {
        return lower(name.substring(name.lastIndexOf('/') + 1));
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
