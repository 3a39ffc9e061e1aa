package dev.cuebook.site.search;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into the words of the index. {@code templates/assets/search-index.js} cuts queries the same way. */
final class Words {
    private static final String CJK = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}ー";
    private static final Pattern WORD = Pattern.compile("([" + CJK + "]+)|[\\p{L}\\p{N}&&[^" + CJK + "]]+");
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final int LONGEST = 40;

    private Words() {}

    /** Lower case without accents. Composing again keeps Hangul in syllables. */
    static String fold(String text) {
        String bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** Scripts written without spaces give a word at every character: it and its successor. */
    static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(fold(text));
        while (word.find()) {
            if (word.group(1) != null) {
                int[] points = word.group().codePoints().toArray();
                for (int i = 0; i < points.length; i++) {
                    words.add(new String(points, i, Math.min(2, points.length - i)));
                }
            } else if (word.group().length() <= LONGEST) {
                words.add(word.group());
            }
        }
        return words;
    }
}
