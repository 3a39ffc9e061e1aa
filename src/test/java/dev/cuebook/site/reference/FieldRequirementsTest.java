package dev.cuebook.site.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldRequirementsTest {
    @TempDir
    Path temp;

    @Test
    void aRowLinksToTheRequirementsThatConstrainItsField() {
        var folder = new Folder(temp).with("schemas/order.json", """
                {"properties": {"type": {}, "price": {"$ref": "#/$defs/money"}, "tax": {"$ref": "#/$defs/money"},
                                "items": {"items": {"properties": {"qty": {}}}}},
                 "$defs": {"money": {"properties": {"cents": {}}}}}""").with("content/orders/README.md", """
                ---
                spec: {name: orders, type: type, events: {ORDER: ../../schemas/order.json}}
                ---
                # Orders

                An order MUST cost something. {#costs}

                ```yaml check
                matches: {where: {type: ORDER}, fields: {price.cents: {minimum: 1}, items.*: {required: [qty]}}}
                ```

                [Price](../../schemas/order.json#/properties/price ':schema')
                """);
        Cli.run("build", temp, "--out", temp.resolve("_site"));
        Document page = Jsoup.parse(folder.read("_site/schemas/order.html"));
        assertThat(page.select("tr:has(.field-requirements)").eachAttr("id"))
                .containsExactly("price.cents", "items.items", "items.items.qty", "defs.money.cents");
        assertThat(page.select(".field-requirements a").eachAttr("href")).containsOnly("../orders/index.html#costs");
        assertThat(folder.read("_site/orders/index.html"))
                .contains("field-requirements")
                .doesNotContain("\u007f");
    }
}
