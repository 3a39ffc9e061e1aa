package dev.cuebook.published;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.report.SpecDigest;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.Json;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The file in which a site carries its specification. No address in it is absolute, so a site can be moved or copied.
 *
 * @param digest that of the specification, by which a reader knows that it has understood the same
 * @param pages the path of each page in the site, by its name in the project
 * @param files the text of each source, by its name in the project
 */
public record SpecFile(String digest, SortedMap<String, String> pages, SortedMap<String, String> files) {
    /** Its path from the top of the site. */
    public static final String PATH = "cuebook/spec.json";

    private static final int FORMAT = 1;
    private static final int LONGEST_NAME = 4096;
    private static final Pattern FORBIDDEN_IN_NAME = Pattern.compile("(^|/)\\.{0,2}(/|\\z)|[\\\\\\p{Cc}\\p{Cs}]");

    /** Empty if a reference leads nowhere, which is harmless in a definition that nothing uses. */
    static String digestOf(Spec spec) {
        try {
            return SpecDigest.of(spec);
        } catch (InvalidInputException brokenReference) {
            return "";
        }
    }

    public byte[] toBytes() {
        ObjectNode root = Json.MAPPER.createObjectNode().put("format", FORMAT).put("digest", digest);
        pages.forEach(root.putObject("pages")::put);
        files.forEach(root.putObject("files")::put);
        return Json.MAPPER.writeValueAsBytes(root);
    }

    /** Refuses anything but a sound file, with the cause. */
    static SpecFile parse(String text, String address) {
        JsonNode root;
        try {
            root = Json.parse(text, new Location(address, 1));
        } catch (InvalidInputException notJson) {
            throw new CannotRunException(address + " is cut short or is not JSON; publish the site again", notJson);
        }
        JsonNode format = root.path("format");
        if (format.isIntegralNumber() && Json.number(format) > FORMAT) {
            throw new CannotRunException(address + " is in format " + Json.show(format)
                    + ", and this Cuebook reads format " + FORMAT + "; use a newer Cuebook");
        }
        if (!format.isInt()
                || format.intValue() != FORMAT
                || !root.path("digest").isString()
                || !isTextByName(root.path("pages"))
                || !isTextByName(root.path("files"))) {
            throw new CannotRunException(
                    address + " is not a specification as `cuebook build` writes it; publish the site again");
        }
        var file =
                new SpecFile(root.path("digest").stringValue(), texts(root.path("pages")), texts(root.path("files")));
        file.verifyNames(address);
        return file;
    }

    private static boolean isTextByName(JsonNode node) {
        return node.isObject() && node.valueStream().allMatch(JsonNode::isString);
    }

    private static SortedMap<String, String> texts(JsonNode object) {
        SortedMap<String, String> texts = new TreeMap<>();
        object.forEachEntry((name, text) -> texts.put(name, text.stringValue()));
        return texts;
    }

    private void verifyNames(String address) {
        if (files.size() > Limit.DOWNLOADED_FILES.max()) {
            throw Limit.DOWNLOADED_FILES.exceededAt(address);
        }
        for (String name :
                Stream.concat(files.keySet().stream(), pages.values().stream()).toList()) {
            if (name.length() > LONGEST_NAME
                    || name.chars().filter(c -> c == '/').count() > Limit.NESTING.max()
                    || FORBIDDEN_IN_NAME.matcher(name).find()) {
                throw refusal(address, name, "is no plain path within the project");
            }
        }
        for (String name : files.keySet()) {
            SortedMap<String, String> later = files.tailMap(name + "/");
            if (!later.isEmpty() && later.firstKey().startsWith(name + "/")) {
                throw refusal(address, name, "is both a file and a folder");
            }
        }
    }

    private static CannotRunException refusal(String address, String name, String problem) {
        return new CannotRunException(
                address + " names " + Json.show(Json.MAPPER.stringNode(name)) + ", which " + problem);
    }

    /** The whole address of each page, on a site whose top is at an address. */
    Map<String, String> pagesAt(String top) {
        Map<String, String> addresses = new TreeMap<>();
        pages.forEach((name, path) -> addresses.put(name, top + SitePaths.encode(path)));
        return addresses;
    }
}
