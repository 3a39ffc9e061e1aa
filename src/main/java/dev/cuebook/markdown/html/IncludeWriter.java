package dev.cuebook.markdown.html;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import dev.cuebook.markdown.Annotation;
import dev.cuebook.markdown.flexmark.ParseBudget;
import dev.cuebook.markdown.html.Placeholder.LinkBase;

/** Writes what takes the place of an {@code ':include'} or {@code ':schema'} link. */
record IncludeWriter(PageDraft draft, FieldTableSource fieldTables, ParseBudget budget) {
    void write(Annotation.Include include, Location at) {
        if (include instanceof Annotation.IncludedMarkdown markdown) {
            new BlockWriter(markdown.file(), BlockWriter.Role.INCLUDED, draft, fieldTables).write();
        } else if (include instanceof Annotation.IncludedCode code) {
            new CodeBlocks(draft.out(), draft.findings()).write(code.language(), code.text());
        } else if (include instanceof Annotation.IncludedMedia media) {
            media(media, at);
        } else if (include instanceof Annotation.IncludedSchema schema) {
            fieldTable(schema, at);
        } else if (include instanceof Annotation.BrokenInclude broken) {
            draft.out().text(broken.label());
        }
    }

    private void media(Annotation.IncludedMedia media, Location at) {
        HtmlBuffer out = draft.out();
        String source = out.address(new Placeholder.Address(media.address(), at, LinkBase.FILE, /* embedded= */ true));
        out.open(media.tag(), "src", source, "title", media.title());
        if (media.tag().equals("iframe")) {
            out.addAttribute("style", "width:100%;height:400px;border:0");
        } else {
            out.addAttribute("controls", "controls");
        }
        out.closeBlock(media.tag());
    }

    private void fieldTable(Annotation.IncludedSchema schema, Location at) {
        try {
            String table = fieldTables.html(
                    schema.from(),
                    schema.address(),
                    schema.title(),
                    at,
                    draft.anchors().ids());
            budget.spend(table.length() / 4);
            draft.rawHtml().writeGenerated(table, at);
        } catch (InvalidInputException invalid) {
            draft.findings().add(invalid.toFinding(BuiltInRule.INVALID_SCHEMA));
            draft.out().text(schema.title());
        }
    }
}
