package dev.cuebook.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cel.common.CelException;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import dev.cel.parser.CelStandardMacro;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DoubleNode;
import tools.jackson.databind.node.LongNode;

class ExpressionTest {
    private static final Location AT = new Location("page.md", 7);
    private static final JsonNode VARIABLES =
            EventJson.parse(read("src/test/resources/expressions/variables.json"), AT);
    /** The last is never bound. */
    private static final List<String> NAMES = List.of("order", "rate", "paid", "ids", "coupon");

    private static String read(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Expression compile(String text) {
        return Expression.compile(text, AT, NAMES);
    }

    private static String outcome(String text) {
        return outcome(text, VARIABLES).replaceFirst("^page.md:7: (column \\d+) of `.*?`:", "$1:");
    }

    private static String outcome(String text, JsonNode variables) {
        try {
            JsonNode result = compile(text).evaluate(variables);
            return result.isMissingNode() ? "absent" : result.toString();
        } catch (InvalidInputException e) {
            return e.getMessage();
        }
    }

    static Stream<String> table() {
        return read("src/test/resources/expressions/table.txt")
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("table")
    void givesWhatTheTableSays(String row) {
        String[] cells = row.split(" +=> ");
        assertThat(outcome(cells[0])).as(cells[0]).isEqualTo(cells[1]);
    }

    @Test
    void theManualsExamplesHoldAndItNamesEveryFunction() {
        String manual = read("content/guide/expressions.md");
        JsonNode variables = EventJson.parse(manual.split("```(json)?")[1], AT);
        assertThat(Pattern.compile("(?m)^(.+) // (.+)$").matcher(manual).results())
                .hasSizeGreaterThan(20)
                .allSatisfy(line -> assertThat(outcome(line.group(), variables)).isEqualTo(line.group(2)));
        assertThat(BuiltInFunction.names())
                .allSatisfy(name -> assertThat(manual).contains("`" + name.replace("math.", "") + "("));
    }

    @Test
    void aWholeNumberIsALongAndAnyOtherADouble() {
        assertThat(compile("[order.count, 0.5 + 0.5, 1 / 2, 1e19]").evaluate(VARIABLES))
                .containsExactly(
                        LongNode.valueOf(2), LongNode.valueOf(1), DoubleNode.valueOf(0.5), DoubleNode.valueOf(1e19));
    }

    @Test
    void readsTheLongestFixedPaths() {
        assertThat(compile("order.a['b-c'] + rate + ids[0].x + order[paid].y + order.id.size() + math.abs(1)")
                        .reads())
                .map(Object::toString)
                .containsExactly("[order, a, b-c]", "[rate]", "[ids]", "[order]", "[paid]", "[order, id]");
        assertThat(compile("has(coupon.code) && order.items.all(rate, rate.x > paid) && has(ids)")
                        .reads())
                .map(Object::toString)
                .containsExactly("[coupon, code]", "[order, items]", "[paid]", "[ids]");
    }

    @Test
    void aMessageQuotesTheLineThatIsWrong() {
        assertThat(outcome("rate\n  + raet\n", VARIABLES))
                .isEqualTo("page.md:7: column 5 of `  + raet`: unknown name raet; did you mean rate?");
        assertThat(outcome("rate +\n", VARIABLES)).startsWith("page.md:7: column 7 of `rate +`: the expression ends");
        assertThat(outcome(" ", VARIABLES)).startsWith("page.md:7: the expression is empty");
    }

    /** Each doubles its text or list at every link of the chain. */
    private static String doubled(String seed, String step, int times) {
        return "[" + seed + "]" + (".map(x, " + step + ")").repeat(times) + "[0]";
    }

    static Stream<String> endless() {
        String longText = doubled("'a'", "x + x", 18);
        String hugeTree = doubled("1", "[x, x]", 60);
        String loops = "[1, 2, 3, 4, 5, 6, 7, 8, 9].all(i, ".repeat(20) + "%s" + ")".repeat(20);
        return Stream.of(
                loops.formatted("true"),
                loops.formatted("coupon") + " || true",
                loops.formatted("int('a') > 0"),
                doubled("'a'", "x + x", 60),
                doubled("b'a'", "x + x", 60),
                doubled("[1]", "x + x", 60),
                doubled("'a'", "toJson(x)", 60),
                hugeTree,
                hugeTree + " == " + hugeTree,
                "'%s'.format([" + hugeTree + "])",
                "'%.999999999f'.format([1.5])",
                longText + ".replace('a', " + longText + ")",
                longText + ".split('').join(" + longText + ")",
                "(" + longText + " + " + longText + ").indexOf(" + longText + " + 'b')",
                "'" + "a".repeat(60) + "'.matches('(.*a){30}b')");
    }

    @ParameterizedTest
    @MethodSource("endless")
    void workIsBounded(String text) {
        assertThat(outcome(text)).contains(Limit.EXPRESSION_WORK.problem());
    }

    @Test
    void sizeAndDepthAreBounded() {
        assertThat(outcome("'" + "a".repeat(10_000) + "'")).contains(Limit.EXPRESSION_SIZE.problem());
        assertThat(List.of(
                        "(".repeat(4000) + "1" + ")".repeat(4000),
                        "1" + "+1".repeat(4000),
                        "!".repeat(9000) + "paid",
                        "order" + ".a".repeat(4000),
                        "ids" + "[0]".repeat(3000),
                        "paid?1:".repeat(1400) + "1"))
                .allSatisfy(text -> assertThat(outcome(text)).contains(Limit.EXPRESSION_DEPTH.problem()));
        assertThat(outcome(doubled("1", "[[[[[[[[[[x]]]]]]]]]]", 30))).contains(Limit.JSON_DEPTH.problem());
    }

    @Test
    void aLargeInputCostsOnlyWhatIsRead() {
        var variables = Json.MAPPER.createObjectNode();
        IntStream.range(0, 1_000_000).forEach(variables.putArray("ids")::add);
        assertThat(outcome("[size(ids), ids[999999], ids != null, ids.all(i, i >= 0)]", variables))
                .isEqualTo("[1000000,999999,true,true]");
    }

    @Test
    void everyFunctionGivesAValueOrAPlainMessageForAnyArguments() {
        List<String> values = List.of(
                "-1", "1.5", "ids[0]", "'a'", "b'a'", "null", "[order]", "order", "timestamp(0)", "duration('1s')");
        Stream<String> calls = BuiltInFunction.names().stream()
                .flatMap(name -> Stream.of(name + "(A)", name + "(A, B)", "(A)." + name + "()", "(A)." + name + "(B)"));
        Stream<String> operations = Stream.of("A + B", "A - B", "A * B", "A % B", "A <= B", "A in B", "(A)[B]");
        Stream.concat(calls, operations)
                .filter(form -> !outcome(form.replaceAll("\\b[AB]\\b", "1")).contains("is written"))
                .flatMap(form -> values.stream().map(value -> form.replaceAll("\\bA\\b", value)))
                .flatMap(form -> values.stream().map(value -> form.replaceAll("\\bB\\b", value)))
                .distinct()
                .forEach(text -> assertThat(outcome(text))
                        .as(text)
                        .doesNotContain("java", "dev.c", "Exception", "overload", "NULL_VALUE", "\n"));
    }

    /** On whole numbers, and where the types fit, Cuebook's language is plain CEL. */
    @Test
    void agreesWithCelsOwnInterpreter() {
        CelParser parser = CelParserFactory.standardCelParserBuilder()
                .setOptions(Syntax.OPTIONS)
                .setStandardMacros(CelStandardMacro.STANDARD_MACROS)
                .build();
        CelRuntime runtime = CelRuntimeFactory.plannerRuntimeBuilder().build();
        var random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            String text = "[2].map(x, " + invent("BNL".substring(i % 3, i % 3 + 1), 4, random) + ")";
            String expected;
            try {
                expected = Json.MAPPER.writeValueAsString(
                        runtime.createProgram(parser.parse(text).getAst()).eval());
            } catch (CelException e) {
                expected = "fails";
            }
            assertThat(outcome(text).replaceFirst("^column.*", "fails"))
                    .as(text)
                    .isEqualTo(expected);
        }
    }

    /** Fills each B with a condition, each N with a number and each L with a list. */
    private static String invent(String form, int depth, Random random) {
        return Pattern.compile("[BNL]").matcher(form).replaceAll(hole -> {
            // The first two of each have no holes.
            String choices = switch (hole.group()) {
                case "B" ->
                    "true;false;!(B);B && B;B || B;N < N;L == L;N in L;L.all(x, B);L.exists(x, B);L.exists_one(x, B)";
                case "N" -> "0;x;N + N;N * N;N % N;-(N);size(L);L[N];B ? N : N";
                default -> "[];[0, 1, x];[N, N];L + L;L.map(x, N);L.map(x, B, N);L.filter(x, B)";
            };
            String[] forms = choices.split(";");
            return "(" + invent(forms[random.nextInt(depth == 0 ? 2 : forms.length)], depth - 1, random) + ")";
        });
    }
}
