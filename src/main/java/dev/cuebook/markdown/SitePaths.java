package dev.cuebook.markdown;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Where pages go in a site, and how paths are written in links. */
public final class SitePaths {
    private static final String HEX = "0123456789ABCDEF";

    private SitePaths() {}

    /** The encoded address, from the site's top, of a page named from the content folder. */
    public static String ofPage(String page) {
        return encode(fileOf(page));
    }

    /** {@code a/b.md} becomes {@code a/b.html}, and {@code README.md} its folder's {@code index.html}. */
    public static String fileOf(String page) {
        String folder = folderOf(page);
        String name = page.substring(folder.length(), Math.max(folder.length(), page.lastIndexOf('.')));
        return folder + (name.equalsIgnoreCase("README") ? "index" : name) + ".html";
    }

    /** Empty, or ending in a slash. */
    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** Whether an address names a scheme or a host. */
    public static boolean leavesTheSite(String address) {
        for (int i = 0; i < address.length(); i++) {
            char c = address.charAt(i);
            if (c == ':') {
                return i > 0;
            }
            if (!isAlphanumeric(c) && "+.-".indexOf(c) < 0) {
                break;
            }
        }
        return address.startsWith("//");
    }

    /** A path without its {@code .} and {@code ..} steps, except those that lead out at its start. */
    public static String normal(String path) {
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

    /** A stray percent sign stays as it is. */
    public static String decode(String text) {
        return text.indexOf('%') < 0
                ? text
                : URLDecoder.decode(
                        text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }

    /** Makes a path or an id safe for any address and attribute. */
    public static String encode(String path) {
        return escape(path, "-._/");
    }

    /** Encodes only what no address may hold, so that one which works as written stays the same. */
    public static String encodeUnsafe(String address) {
        return escape(address, "-._/~:?#@!$&'()*+,;=%");
    }

    private static boolean isAlphanumeric(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }

    private static String escape(String text, String allowed) {
        int safe = 0;
        while (safe < text.length() && (isAlphanumeric(text.charAt(safe)) || allowed.indexOf(text.charAt(safe)) >= 0)) {
            safe++;
        }
        if (safe == text.length()) {
            return text;
        }
        var encoded = new StringBuilder();
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            if (b > 0 && (isAlphanumeric((char) b) || allowed.indexOf(b) >= 0)) {
                encoded.append((char) b);
            } else {
                encoded.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
            }
        }
        return encoded.toString();
    }
}
