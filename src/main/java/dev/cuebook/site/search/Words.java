package dev.cuebook.site.search;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into the words of the index. {@code templates/assets/search-index.js} cuts queries the same way. */
final class Words {
    private static final String CJK = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}ー";
    private static final Pattern WORD = Pattern.compile("([" + CJK + "]+)|[\\p{L}\\p{N}&&[^" + CJK + "]]+");
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final int LONGEST = 40;
    private static final String SYMBOLS = "!#$%&*+-./:<=>?@^|~";
    /** Marks an operator, which could else be taken for one of the index's other marks. */
    private static final char OPERATOR = '~';

    private Words() {}

    /** The words in order, as a query for the whole text would be cut. */
    static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        cut(text, false, word -> {
            if (!words.isEmpty() && (word.endsWith("#") || word.endsWith("+"))) {
                words.remove(words.size() - 1);
            }
            words.add(word);
        });
        return words;
    }

    /** The words, and also the humps of each {@code camelCase} one, the C of C#, and operators such as {@code ??}. */
    static void each(String text, Consumer<String> words) {
        cut(text, true, words);
    }

    /** Plain ASCII, which is most of most sites, needs neither normalising nor a regular expression. */
    private static void cut(String text, boolean humps, Consumer<String> words) {
        char[] letters = text.toCharArray();
        int from = 0;
        boolean upper = false;
        boolean foreign = false;
        for (int i = 0; i <= letters.length; i++) {
            char letter = i < letters.length ? letters[i] : ' ';
            if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
                continue;
            }
            if (letter >= 'A' && letter <= 'Z') {
                upper = true;
            } else if (letter > 127) {
                foreign = true;
            } else {
                if (foreign) {
                    cutForeign(text.substring(from, i), words);
                } else if (i > from && i - from <= LONGEST) {
                    String word = text.substring(from, i);
                    words.accept(upper ? word.toLowerCase(Locale.ROOT) : word);
                    if (upper && humps) {
                        cutHumps(word, words);
                    }
                }
                if (letter != ' ' && isSymbol(letters, i) && !isSymbol(letters, i - 1)) {
                    cutSymbols(letters, i, humps, words);
                }
                from = i + 1;
                upper = false;
                foreign = false;
            }
        }
    }

    /** A run of symbols may end a name, as in C# and C++, and two or three of them are an operator. */
    private static void cutSymbols(char[] letters, int start, boolean operators, Consumer<String> words) {
        int end = start;
        while (isSymbol(letters, end)) {
            end++;
        }
        if (end - start == 1 && letters[start] != '#') {
            return;
        }
        String run = new String(letters, start, end - start);
        String ending =
                run.startsWith("++") ? "++" : run.startsWith("#") && !isAlphanumeric(letters, start + 1) ? "#" : "";
        int name = start;
        while (isAlphanumeric(letters, name - 1)) {
            name--;
        }
        if (!ending.isEmpty() && name < start && start - name <= LONGEST) {
            words.accept(new String(letters, name, start - name).toLowerCase(Locale.ROOT) + ending);
        }
        if (operators && (run.length() == 2 || run.length() == 3)) {
            words.accept(OPERATOR + run);
        }
    }

    private static boolean isSymbol(char[] letters, int at) {
        return at >= 0 && at < letters.length && SYMBOLS.indexOf(letters[at]) >= 0;
    }

    private static boolean isAlphanumeric(char[] letters, int at) {
        return at >= 0 && at < letters.length && letters[at] < 128 && Character.isLetterOrDigit(letters[at]);
    }

    private static void cutHumps(String word, Consumer<String> words) {
        int from = 0;
        for (int i = 1; i <= word.length(); i++) {
            if (i == word.length()
                    ? from > 0
                    : Character.isUpperCase(word.charAt(i)) && Character.isLowerCase(word.charAt(i - 1))) {
                words.accept(word.substring(from, i).toLowerCase(Locale.ROOT));
                from = i;
            }
        }
    }

    /** Chinese and Japanese have no spaces, so each pair of neighbouring characters is a word. */
    private static void cutForeign(String text, Consumer<String> words) {
        Matcher word = WORD.matcher(fold(text));
        while (word.find()) {
            if (word.group(1) != null) {
                int[] points = word.group().codePoints().toArray();
                for (int i = 0; i < points.length; i++) {
                    words.accept(new String(points, i, Math.min(2, points.length - i)));
                }
            } else if (word.group().length() <= LONGEST) {
                words.accept(word.group());
            }
        }
    }

    /** Lower case without accents, ligatures or strokes. Composing again keeps Hangul in syllables. */
    private static String fold(String text) {
        String bare =
                MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .replace("æ", "ae")
                .replace("œ", "oe")
                .replace('ø', 'o')
                .replace('ł', 'l')
                .replace('đ', 'd')
                .replace('ı', 'i')
                .replace('ς', 'σ');
    }
}
