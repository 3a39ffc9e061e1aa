package dev.cuebook.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The forms in which tools save events. */
final class CaptureForms {
    static final String LOGCAT = "09-21 14:13:20.123  4321  4400 I Http: ";

    enum Kind {
        /** Whatever stands among its events is one, text too. */
        STREAM,
        /** The same, from its first event on. */
        STREAM_FROM_FIRST_EVENT,
        /** A stream as long as it holds nothing but JSON. */
        STREAM_OF_JSON,
        LOG
    }

    /** A form of capture: what its file is called, and how it begins, wraps each record, parts them and ends. */
    record Form(String file, Kind kind, String head, UnaryOperator<String> record, String between, String tail) {
        String save(List<String> records) {
            return records.stream().map(record).collect(Collectors.joining(between, head, tail));
        }
    }

    static final List<Form> ALL = List.of(
            lines("lines.jsonl", Kind.STREAM_FROM_FIRST_EVENT, event -> event),
            lines("pretty.json", Kind.STREAM_FROM_FIRST_EVENT, CaptureForms::pretty),
            lines("strings.ndjson", Kind.STREAM_FROM_FIRST_EVENT, CaptureForms::quoted),
            lines("lines", Kind.STREAM_OF_JSON, event -> event),
            lines("pretty", Kind.STREAM_OF_JSON, CaptureForms::pretty),
            lines("collector", Kind.STREAM, event -> "{\"cuebook_received\":" + quoted(event) + "}"),
            new Form("array", Kind.STREAM, "[", event -> event, ",", "]"),
            new Form("array of lines", Kind.STREAM, "[\n", event -> event, ",\n", "\n]\n"),
            new Form("pretty array", Kind.STREAM, "[\n", event -> indented(pretty(event)), ",\n", "\n]\n"),
            new Form("array of strings", Kind.STREAM, "[", CaptureForms::quoted, ", ", "]"),
            new Form("batch", Kind.STREAM, "{\"sent\":1,\"events\":[", event -> event, ",", "]}\n"),
            lines("batches of one", Kind.STREAM, event -> "{\"events\":[" + event + "]}"),
            new Form(
                    "server-sent", Kind.STREAM, ": hi\n\n", event -> "id: 1\n" + each("data: ", event), "\n\n", "\n\n"),
            new Form("server-sent, pretty", Kind.STREAM, "", event -> each("data: ", pretty(event)), "\n\n", "\n\n"),
            lines("server-sent, grepped", Kind.STREAM, event -> each("data:", event)),
            new Form("a.har", Kind.STREAM, "{\"log\":{\"entries\":[", CaptureForms::harEntry, ",", "]}}"),
            new Form("a.chlsj", Kind.STREAM, "[", CaptureForms::charlesEntry, ",", "]"),
            lines(
                    "nginx-json.log",
                    Kind.STREAM,
                    event -> "{\"request\":\"POST /e?a=1 HTTP/1.1\",\"request_body\":" + quoted(event) + "}"),
            lines(
                    "nginx.log",
                    Kind.STREAM,
                    event -> "127.0.0.1 - - [20/Dec/2026:00:55:36 +0000] \"POST /e HTTP/1.1\" 200 6 \"-\" \""
                            + event.replace("\\", "\\x5C")
                                    .replace("\"", "\\x22")
                                    .replace("\n", "\\x0A")
                                    .replace("\033", "\\x1B")
                            + "\""),
            new Form("bodies.csv", Kind.STREAM, "id,body\n", event -> "1," + cell(event), "\n", "\n"),
            new Form(
                    "search.json",
                    Kind.STREAM,
                    "{\"hits\": {\"hits\": [\n",
                    event -> "  {\"_id\": 1,\n   \"_source\": "
                            + indented(indented(pretty(event))).strip() + "\n  }",
                    ",\n",
                    "\n]}}"),
            lines("hits.jsonl", Kind.STREAM, event -> "{\"_id\":1,\"_source\":" + event + "}"),
            lines("kafka.jsonl", Kind.STREAM_OF_JSON, event -> "{\"offset\":1,\"value\":" + quoted(event) + "}"),
            lines("base64.jsonl", Kind.STREAM_OF_JSON, event -> "{\"value\":\"" + base64(event) + "\"}"),
            lines("docker-json.log", Kind.STREAM_OF_JSON, event -> "{\"log\":" + quoted(event + "\n") + "}"),
            new Form("table.csv", Kind.STREAM_OF_JSON, "id;json;n\n", event -> "1;" + cell(event) + ";2", "\n", "\n"),
            lines("one column.csv", Kind.STREAM_OF_JSON, event -> cell(pretty(event))),
            lines("table.tsv", Kind.STREAM_OF_JSON, event -> "1790\t" + event.replace('\n', ' ')),
            lines("sqlite.out", Kind.STREAM_OF_JSON, event -> "1|a|" + event.replace('\n', ' ')),
            log("console", event -> event),
            log("logcat", event -> each(LOGCAT, event)),
            log("logcat, pretty", event -> each(LOGCAT, pretty(event))),
            log("logcat, split", event -> each(LOGCAT, event.replaceAll(".{150}(?=.)", "$0\n"))),
            log("logcat, batches", event -> each(LOGCAT, "[" + event + "]")),
            log("xcode", event -> "2026-12-18 10:15:02.1+0100 Demo[812:9921] sent " + pretty(event)),
            log("logfmt", event -> "level=info msg=" + quoted(event) + " app=tv"),
            new Form(
                    "docker.log",
                    Kind.LOG,
                    "{\"log\":\"started\\n\"}\n",
                    event -> "{\"log\":" + quoted(event + "\n") + "}",
                    "\n",
                    "\n"));

    private CaptureForms() {}

    private static Form lines(String file, Kind kind, UnaryOperator<String> record) {
        return new Form(file, kind, "", record, "\n", "\n");
    }

    private static Form log(String file, UnaryOperator<String> record) {
        String other = "\n" + LOGCAT + "got {\"ok\":true,\"data\":{}}\n" + LOGCAT + "decoder is ready\n";
        return new Form(file, Kind.LOG, "started\n", record, other, other);
    }

    static String harEntry(String body) {
        return "{\"request\":{\"method\":\"POST\",\"url\":\"http://localhost/e?at=" + body.length()
                + "\",\"postData\":{\"mimeType\":\"text/plain\",\"text\":" + quoted(body) + "}},\"response\":{}}";
    }

    private static String charlesEntry(String body) {
        return "{\"method\":\"POST\",\"host\":\"a\",\"path\":\"/e\",\"request\":{\"body\":{\"encoded\":\""
                + base64(body) + "\"}}}";
    }

    static String quoted(String text) {
        return Json.MAPPER.writeValueAsString(text);
    }

    static String cell(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    /** What does not parse stays as it is. */
    static String pretty(String text) {
        JsonNode json = EventJson.parseOrNull(text);
        return json == null ? text : json.toPrettyString();
    }

    private static String indented(String text) {
        return each("  ", text);
    }

    static String each(String prefix, String text) {
        return prefix + text.replace("\n", "\n" + prefix);
    }
}
