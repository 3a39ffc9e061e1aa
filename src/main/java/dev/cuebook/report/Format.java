package dev.cuebook.report;

/** The ways to print a report. In each, text from the input stays text. */
public enum Format {
    TEXT,
    JSON,
    JUNIT,
    GITHUB,
    HTML,
    MARKDOWN;

    /** GitHub Actions obeys {@code ##[} anywhere in a line. Where a format can spell that another way, it does. */
    public String render(Report report, boolean strict) {
        return switch (this) {
            case TEXT -> TextReport.of(report, false);
            case JSON -> JsonReport.of(report).replace("##[", "##\\u005b");
            case JUNIT -> JunitReport.of(report, strict).replace("##[", "##&#91;");
            case GITHUB -> GithubReport.annotations(report).replace("##[", "## [");
            case HTML -> HtmlReport.page(report, strict).replace("##[", "##&#91;");
            case MARKDOWN -> GithubReport.markdown(report, strict);
        };
    }
}
