package dev.cuebook.published;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.markdown.SitePaths;
import dev.cuebook.published.Downloader.Answer;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a site's {@link SpecFile}, given the address of the site or of one of its pages. It never just tries the folders
 * above: a mistyped {@code /v3/} or a closed preview would then be judged by the specification of the site around it.
 */
record SiteSearch(Downloader downloader) {
    /** How a page shows the way to the top of its site: {@code href="../../cuebook/layout.css"}. */
    private static final Pattern ASSET =
            Pattern.compile("\\b(?:href|src)=[\"']?((?:\\.\\./)*+)cuebook/[\\w-]++\\.(?:css|js|svg)\\b");

    /** @param top the address of the site, ending in a slash */
    record Found(String top, SpecFile file) {}

    Found find(String typed) {
        URI given = parse(typed);
        URI top = given.getRawPath().endsWith("/" + SpecFile.PATH) ? given.resolve("..") : asFolder(given);
        Optional<Answer> direct =
                isHtmlFile(given) ? Optional.empty() : Optional.of(downloader.get(top.resolve(SpecFile.PATH)));
        if (direct.filter(answer -> answer.isOk() && !isHtml(answer)).isPresent()) {
            return found(top, direct.get());
        }
        Answer page = downloader.get(given);
        if (!page.isOk()) {
            throw refusal(given, page);
        }
        if (!lastName(page.address()).equals(lastName(given))) {
            throw new CannotRunException(given + " redirects to " + withoutQuery(page.address())
                    + ", as a host may do for a site that does not exist; if you mean that one, give its address");
        }
        Matcher asset = ASSET.matcher(page.body());
        boolean builtByCuebook = asset.find();
        URI shownTop = folderOf(page).resolve(builtByCuebook ? "./" + asset.group(1) : "./");
        Answer answer = direct.filter(any -> shownTop.equals(top))
                .orElseGet(() -> downloader.get(shownTop.resolve(SpecFile.PATH)));
        if (answer.mayBeMissing()) {
            throw new CannotRunException("the site at " + shownTop + " carries no specification: " + SpecFile.PATH
                    + " answered with status " + answer.status() + "; "
                    + (builtByCuebook
                            ? "its project has none, or an older Cuebook built it"
                            : "give the address of the top of a site that Cuebook built"));
        }
        if (!answer.isOk()) {
            throw refusal(shownTop.resolve(SpecFile.PATH), answer);
        }
        if (isHtml(answer)) {
            throw new CannotRunException(
                    shownTop.resolve(SpecFile.PATH)
                            + " answered with an HTML page in place of a specification; the site has none, or shows an error or a sign-in page");
        }
        return found(shownTop, answer);
    }

    /** Of a site that has moved, the new address is the one to link to. */
    private static Found found(URI top, Answer answer) {
        boolean moved = answer.address().getRawPath().endsWith("/" + SpecFile.PATH)
                && answer.address().getRawUserInfo() == null;
        URI now = moved ? answer.address().resolve("..") : top;
        // A bracket would end a link in Markdown.
        String address = now.toASCIIString().replace("(", "%28").replace(")", "%29");
        return new Found(address, SpecFile.parse(answer.body(), address + SpecFile.PATH));
    }

    /** A host may serve {@code /guide} from {@code guide.html} or from {@code guide/index.html}, without a redirect. */
    private URI folderOf(Answer page) {
        URI address = withoutQuery(page.address());
        if (address.getRawPath().endsWith("/") || isHtmlFile(address)) {
            return address;
        }
        Answer asFile = downloader.get(URI.create(address + ".html"));
        return asFile.isOk() && asFile.body().equals(page.body()) ? address : asFolder(address);
    }

    /** "guide" for {@code /guide}, {@code /guide/}, {@code /guide.html} and {@code /guide/index.html}; at the top, the host. */
    private static String lastName(URI address) {
        String name = address.getHost().toLowerCase(Locale.ROOT)
                + address.getPath().replaceFirst("(/index)?(\\.html)?/*\\z", "");
        return name.substring(name.lastIndexOf('/') + 1);
    }

    private static URI parse(String typed) {
        try {
            var address = new URI(SitePaths.encodeUnsafe(typed.strip().replaceFirst("(?s)[?#].*", ""))
                    .replaceFirst("^([^/]*//)%5B([\\p{XDigit}:.]*)%5D", "$1[$2]"));
            if (address.getRawUserInfo() != null) {
                throw new CannotRunException("Cuebook cannot sign in to a site, so an address has no name or password; "
                        + "clone a private site's project, and name that folder");
            }
            if (address.getHost() == null || address.getPort() > 65_535 || !PublishedSpec.isAddress(typed)) {
                throw notAnAddress(typed);
            }
            return withoutQuery(address.normalize());
        } catch (URISyntaxException e) {
            throw notAnAddress(typed);
        }
    }

    private static CannotRunException notAnAddress(String typed) {
        return new CannotRunException(typed + " is not the address of a site, such as https://docs.example/orders/");
    }

    private static URI withoutQuery(URI address) {
        return URI.create(
                address.getScheme() + "://" + address.getRawAuthority().replaceFirst(".*@", "")
                        + (address.getRawPath().isEmpty() ? "/" : address.getRawPath()));
    }

    private static URI asFolder(URI address) {
        return address.getRawPath().endsWith("/") ? address : URI.create(address + "/");
    }

    private static boolean isHtmlFile(URI address) {
        return address.getRawPath().endsWith(".html");
    }

    /** By its content, since hosts label files in many ways. */
    private static boolean isHtml(Answer answer) {
        return answer.body().stripLeading().startsWith("<");
    }

    private static CannotRunException refusal(URI asked, Answer answer) {
        String cause = switch (answer.status()) {
            case 404, 410 -> "there is no such site or page";
            case 401, 403 ->
                "it does not exist or is private, and Cuebook cannot sign in; clone its project, and name that folder";
            default -> "the server did not hand it out; try again later";
        };
        return new CannotRunException(asked + " answered with status " + answer.status() + ": " + cause);
    }
}
