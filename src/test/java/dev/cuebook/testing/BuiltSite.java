package dev.cuebook.testing;

import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.select.Elements;

/** A folder that has been built, with its report and its pages. */
public record BuiltSite(Cli run, Path out) {
    public static BuiltSite of(Path project, Path out) {
        return new BuiltSite(Cli.run("build", project, "--out", out, "--format", "json"), out);
    }

    public List<String> findings() {
        return run.findings();
    }

    public List<String> messages() {
        return run.json().get("findings").findValuesAsString("message");
    }

    public Elements select(String page, String selector) {
        return Jsoup.parse(new Folder(out).read(page)).select(selector);
    }

    public String url(String page) {
        return out.resolve(page).toUri().toString();
    }
}
