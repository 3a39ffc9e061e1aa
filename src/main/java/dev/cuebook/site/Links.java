package dev.cuebook.site;

import dev.cuebook.markdown.Page;
import dev.cuebook.source.Finding;
import dev.cuebook.source.Location;
import dev.cuebook.source.Nearest;
import dev.cuebook.source.Rule;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Finds what an address in a page means, and reports those that lead nowhere. */
final class Links {
    private static final Pattern ELSEWHERE = Pattern.compile("(?is)([a-z][a-z0-9+.-]*:|//).*");

    private final Map<String, String> outputs;
    private final Map<String, Set<String>> anchors;
    private final String content;
    private final boolean fromRoot;
    private final Set<Finding> findings = ConcurrentHashMap.newKeySet();

    /**
     * @param outputs each source's path in the site, by its name in the project
     * @param anchors the ids of each page, by its path in the site
     * @param content the content folder's name, empty or ending in a slash
     */
    Links(Map<String, String> outputs, Map<String, Set<String>> anchors, String content, boolean fromRoot) {
        this.outputs = outputs;
        this.anchors = anchors;
        this.content = content;
        this.fromRoot = fromRoot;
    }

    Set<Finding> findings() {
        return findings;
    }

    static boolean leavesTheSite(String address) {
        return ELSEWHERE.matcher(address).matches();
    }

    /** The encoded address from the site's top; nothing, and a finding, if there is no such file. */
    Optional<String> resolve(Page page, Element element, String address) {
        String[] parts = (address.startsWith("#/") ? address.substring(1) : address).split("#|\\?id=", 2);
        String path = decode(parts[0].replaceAll("\\?.*", ""));
        List<String> candidates = path.isEmpty() ? List.of(page.file()) : candidates(page, path);
        Optional<String> target =
                candidates.stream().filter(outputs::containsKey).findFirst().map(outputs::get);
        if (target.isEmpty() && path.isEmpty()) {
            target = Optional.of("index.html");
        }
        if (target.isEmpty()) {
            findings.add(missing(page.locate(element, address), element, path, candidates));
            return Optional.empty();
        }
        String anchor = parts.length > 1 ? decode(parts[1]) : "";
        Set<String> ids = anchors.get(target.get());
        if (ids != null && !anchor.isEmpty() && !anchor.equals("top") && !ids.contains(anchor)) {
            String wanted = loosely(anchor);
            Optional<String> alias =
                    ids.stream().filter(id -> loosely(id).equals(wanted)).findFirst();
            if (alias.isEmpty()) {
                findings.add(Rule.BROKEN_ANCHOR.at(
                        page.locate(element, address),
                        (path.isEmpty() ? "this page" : path) + " has no anchor #" + anchor
                                + Nearest.hint(anchor, ids)));
            }
            anchor = alias.orElse(anchor);
        }
        return Optional.of(encode(target.get()) + (anchor.isEmpty() ? "" : "#" + encode(anchor)));
    }

    /** What GitHub's and docsify's ids for one heading have in common. */
    private static String loosely(String id) {
        return id.toLowerCase(Locale.ROOT).replaceAll("^_(?=\\d)", "").replaceAll("-+", "-");
    }

    /** The site's own rule comes first, then the other. */
    List<String> candidates(Page page, String path) {
        String beside = page.file().substring(0, page.file().lastIndexOf('/') + 1);
        List<String> bases = path.startsWith("/")
                ? List.of(content, "")
                : fromRoot ? List.of(content, beside) : List.of(beside, content);
        return bases.stream()
                .map(base -> normal(base + path))
                .flatMap(name -> Stream.of(
                        name,
                        name + ".md",
                        name.replaceAll("\\.html$", ".md"),
                        normal(name + "/README.md"),
                        normal(name + "/index.md"),
                        name.replaceAll("index\\.html$", "README.md")))
                .distinct()
                .toList();
    }

    private Finding missing(Location at, Element element, String path, List<String> candidates) {
        Optional<String> recased = outputs.keySet().stream()
                .filter(name -> candidates.stream().anyMatch(name::equalsIgnoreCase))
                .findFirst();
        if (recased.isPresent()) {
            return Rule.LETTER_CASE.at(
                    at, path + " differs in letter case from " + recased.get() + "; spell it as the file does");
        }
        return (element.hasAttr("src") ? Rule.BROKEN_IMAGE : Rule.BROKEN_LINK)
                .at(at, "there is no " + path + " in the site" + Nearest.hint(candidates.get(0), outputs.keySet()));
    }

    private static String normal(String path) {
        List<String> kept = new ArrayList<>();
        for (String part : path.split("/")) {
            if (part.equals("..")
                    && !kept.isEmpty()
                    && !kept.get(kept.size() - 1).equals("..")) {
                kept.remove(kept.size() - 1);
            } else if (!part.isEmpty() && !part.equals(".")) {
                kept.add(part);
            }
        }
        return String.join("/", kept);
    }

    static String decode(String text) {
        return URLDecoder.decode(
                text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    static String encode(String path) {
        return URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }
}
