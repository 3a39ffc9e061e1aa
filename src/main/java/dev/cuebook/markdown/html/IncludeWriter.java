package dev.cuebook.markdown.html;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Annotation;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.markdown.html.Placeholder.LinkBase;

/** Writes what takes the place of an {@code ':include'} or {@code ':schema'} link. */
record IncludeWriter(PageDraft draft, FieldTableSource fieldTables, ParseBudget budget) {
    /** @param level of the finding for a file that is missing */
    void write(Annotation.Include include, Location at, Level level) {
        if (include instanceof Annotation.IncludedMarkdown markdown) {
            new BlockWriter(markdown.file(), BlockWriter.Role.INCLUDED, draft, fieldTables).write();
        } else if (include instanceof Annotation.IncludedCode code) {
            new CodeBlocks(draft.out(), draft.findings()).write(code.language(), code.text());
        } else if (include instanceof Annotation.IncludedMedia media) {
            media(media, at, level);
        } else if (include instanceof Annotation.IncludedSchema schema) {
            fieldTable(schema, at);
        } else if (include instanceof Annotation.BrokenInclude broken) {
            draft.out().text(broken.label());
        }
    }

    private void media(Annotation.IncludedMedia media, Location at, Level level) {
        HtmlBuffer out = draft.out();
        String source =
                out.address(new Placeholder.Address(media.address(), at, LinkBase.FILE, /* embedded= */ true, level));
        boolean frame = media.tag().equals("iframe");
        out.open(
                media.tag(),
                "src",
                source,
                "title",
                media.title(),
                "style",
                frame ? frameStyle(media.size()) : media.size());
        if (!frame) {
            out.addAttribute("controls", "controls");
        }
        out.closeBlock(media.tag());
    }

    private static String frameStyle(String size) {
        return size + (size.contains("width") ? "" : "width:100%;") + (size.contains("height") ? "" : "height:400px;")
                + "border:0";
    }

    private void fieldTable(Annotation.IncludedSchema schema, Location at) {
        try {
            DeferredHtml table = fieldTables.html(
                    schema.from(),
                    schema.address(),
                    schema.title(),
                    at,
                    draft.anchors().ids());
            budget.spend(table.html().length() / 4);
            draft.rawHtml().writeGenerated(table, at);
        } catch (InvalidInputException invalid) {
            draft.findings().add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            draft.out().text(schema.title());
        }
    }
}
