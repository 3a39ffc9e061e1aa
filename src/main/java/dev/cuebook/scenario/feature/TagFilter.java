package dev.cuebook.scenario.feature;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.text.Suggestions;
import io.cucumber.tagexpressions.Expression;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import java.util.List;

/** Chooses the scenarios that {@code --tags} asks for. */
public final class TagFilter {
    private TagFilter() {}

    /**
     * The scenarios that some tags pick.
     *
     * @param tags a Cucumber tag expression, or just a requirement's id
     */
    public static List<Scenario> select(List<Scenario> scenarios, String tags) {
        try {
            String text = tags.matches("[\\w.-]+") ? "@" + tags : tags;
            Expression expression = TagExpressionParser.parse(text);
            List<Scenario> chosen = scenarios.stream()
                    .filter(each -> expression.evaluate(each.tags()))
                    .toList();
            if (chosen.isEmpty()) {
                List<String> known =
                        scenarios.stream().flatMap(each -> each.tags().stream()).toList();
                throw new CannotRunException("no scenario matches the tags " + text + Suggestions.hint(text, known));
            }
            return chosen;
        } catch (TagExpressionException e) {
            throw new CannotRunException("--tags: " + e.getMessage(), e);
        }
    }
}
