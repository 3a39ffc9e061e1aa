package dev.cuebook.scenario.driver;

import dev.cuebook.project.Project;
import dev.cuebook.schema.Schema;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.text.Json;
import tools.jackson.databind.node.ObjectNode;

/** What both sides of the driver protocol share. {@code schemas/driver/} defines its commands and answers. */
public final class DriverProtocol {
    public static final int VERSION = 1;

    private DriverProtocol() {}

    /** A command without arguments, to which the caller may add some. */
    public static ObjectNode command(String name) {
        return Json.MAPPER.createObjectNode().put("command", name);
    }

    public static Schema commandSchema() {
        return schema("command.json", "");
    }

    /** One of the definitions in {@code answer.json}. */
    static Schema answerSchema(String definition) {
        return schema("answer.json", "/$defs/" + definition);
    }

    private static Schema schema(String file, String pointer) {
        Project bundled = Project.bundled();
        return SchemaLibrary.load(bundled)
                .get(bundled.schemas().resolve("driver").resolve(file), pointer)
                .orElseThrow();
    }
}
