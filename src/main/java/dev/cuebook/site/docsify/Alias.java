package dev.cuebook.site.docsify;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.MeteredText;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of docsify's aliases: the routes that a pattern matches stand for another route. */
public record Alias(Pattern pattern, String replacement, Location location) {
    private static final Pattern GROUP = Pattern.compile("\\$(\\d)");
    private static final int LONGEST_CHAIN = 10;
    private static final int LONGEST_ROUTE = 2_000;

    /** The first alias that matches applies, and then again to its result. */
    public static String follow(List<Alias> aliases, String route) {
        String current = route;
        for (int step = 0; step < LONGEST_CHAIN && current.length() < LONGEST_ROUTE; step++) {
            String from = current;
            current = aliases.stream()
                    .flatMap(alias -> alias.apply(from).stream())
                    .findFirst()
                    .orElse(from);
            if (current.equals(from)) {
                break;
            }
        }
        return current;
    }

    private Optional<String> apply(String route) {
        Matcher match = pattern.matcher(MeteredText.within(Limit.ALIAS_STEPS, location, route));
        try {
            if (!match.matches()) {
                return Optional.empty();
            }
        } catch (StackOverflowError e) {
            throw Limit.ALIAS_STEPS.exceededAt(location);
        }
        return Optional.of(GROUP.matcher(replacement).replaceAll(group -> {
            int number = Integer.parseInt(group.group(1));
            String text = number <= match.groupCount() ? match.group(number) : group.group();
            return Matcher.quoteReplacement(Objects.requireNonNullElse(text, ""));
        }));
    }
}
