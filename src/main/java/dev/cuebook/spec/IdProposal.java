package dev.cuebook.spec;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.markdown.TextBlock;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An id for a text block that has a keyword but none yet, made of the words around that keyword. */
public record IdProposal(TextBlock block, String id) {
    private static final int WORDS_EACH_SIDE = 2;
    private static final int LONGEST_WORD = 24;
    private static final Pattern CODE = Pattern.compile("`([^`]*+)`");
    private static final Set<String> FILLERS = Set.of(
            ("a all also always an and any are as at be been being but by can each every for from has have if in is it its of on only "
                            + "or so that the their then there these they this those to when which with")
                    .split(" "));

    /** One for each such block of a specification, all different from each other and from the ids in use. */
    public static List<IdProposal> forAll(Spec spec) {
        Set<String> taken = new HashSet<>();
        spec.requirements().forEach(requirement -> taken.addAll(requirement.names()));
        Stream.of(BuiltInRule.values()).forEach(rule -> taken.add(rule.id()));
        List<IdProposal> proposals = new ArrayList<>();
        for (TextBlock block : new LinkedHashSet<>(spec.coverage().withoutId())) {
            String stem = stem(block.text());
            String id = stem;
            for (int number = 2; !taken.add(id); number++) {
                id = stem + "-" + number;
            }
            proposals.add(new IdProposal(block, id));
        }
        return proposals;
    }

    /** The id's words: the sentence's subject (its name in code, if it has one), then the words after the keyword. */
    private static String stem(String text) {
        Keyword keyword = Keyword.strongestIn(text).orElseThrow();
        String before = last(List.of(text.substring(0, keyword.offset()).split("[.!?。] ", -1)), 1)
                .get(0);
        String after =
                text.substring(keyword.offset() + keyword.word().length()).split("[.!?。] ", -1)[0];
        String subject = CODE.matcher(before)
                .results()
                .map(code -> code.group(1))
                .findFirst()
                .orElse(before);
        List<String> parts = new ArrayList<>(last(words(subject), WORDS_EACH_SIDE));
        if (keyword.word().contains("NOT")) {
            parts.add("not");
        }
        words(after).stream()
                .filter(word -> !parts.contains(word))
                .distinct()
                .limit(WORDS_EACH_SIDE)
                .toList()
                .forEach(parts::add);
        if (parts.size() < 2) {
            parts.add(keyword.word().toLowerCase(Locale.ROOT).replace(' ', '-'));
        }
        return String.join("-", parts);
    }

    private static List<String> words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        return Stream.of(plain.toLowerCase(Locale.ROOT).split("[^a-z0-9]+"))
                .filter(word -> word.length() > 1 && word.length() <= LONGEST_WORD && !FILLERS.contains(word))
                .toList();
    }

    private static List<String> last(List<String> items, int count) {
        return items.subList(Math.max(0, items.size() - count), items.size());
    }
}
