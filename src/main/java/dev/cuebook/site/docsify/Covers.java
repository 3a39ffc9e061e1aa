package dev.cuebook.site.docsify;

import dev.cuebook.markdown.html.HtmlPage;
import dev.cuebook.site.view.PageView;
import java.util.Optional;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Reads a {@code _coverpage.md}, in which {@code ![color](#f0f0f0)} or an image at the very end is the background. */
public final class Covers {
    private Covers() {}

    /**
     * Reads a cover from its HTML.
     *
     * @param taken the ids of the page below, which the cover must not repeat
     */
    public static PageView.Cover read(String html, Set<String> taken) {
        var document = Jsoup.parseBodyFragment(html);
        document.outputSettings().prettyPrint(false);
        Element body = document.body();
        String colour = null;
        String picture = null;
        // A cover may end in a picture and a colour: ![](bg.png), then ![color](#f0f0f0).
        for (Element last = body.lastElementChild(); last != null && isImage(last); last = body.lastElementChild()) {
            Element image = last.child(0);
            if (image.attr("alt").equals("color")) {
                colour = image.attr("src");
            } else if (picture == null && last.previousElementSibling() != null) {
                picture = image.attr("src");
            } else {
                break;
            }
            last.remove();
        }
        for (Element image : body.select("img[alt=color]")) {
            colour = image.attr("src");
            image.remove();
        }
        body.select("[id]").stream()
                .filter(element -> taken.contains(element.id()))
                .forEach(element -> element.removeAttr("id"));
        return new PageView.Cover(body.html(), colour, picture);
    }

    /** What a cover's heading calls the site, less the version that often stands beside it in small print. */
    public static Optional<String> name(HtmlPage cover) {
        return Optional.ofNullable(Jsoup.parse(cover.body().fill((placeholder, enclosed) -> enclosed))
                        .selectFirst("h1"))
                .map(heading -> {
                    heading.select("small").remove();
                    return heading.text();
                })
                .filter(name -> !name.isEmpty());
    }

    private static boolean isImage(Element block) {
        return block.nameIs("p")
                && !block.hasText()
                && block.childrenSize() == 1
                && block.child(0).nameIs("img");
    }
}
