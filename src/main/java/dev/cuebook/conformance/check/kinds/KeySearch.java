package dev.cuebook.conformance.check.kinds;

import dev.cuebook.finding.Limit;
import dev.cuebook.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Searches every key of an event, at any depth, but for those under some exempt fields. */
record KeySearch(KeyTree except, BiPredicate<String, JsonNode> wanted) {
    /** A key and its value. The pointer is spelt out only on request, since few keys are wanted. */
    record Member(@Nullable Member parent, String key, JsonNode value) {
        String pointer() {
            return Json.child(parent == null ? "" : parent.pointer(), key);
        }
    }

    /** The members that are wanted, up to the limit on failures of one event. */
    List<Member> in(JsonNode event) {
        List<Member> found = new ArrayList<>();
        search(event, null, except, found);
        return found;
    }

    private void search(JsonNode node, @Nullable Member parent, KeyTree exempt, List<Member> found) {
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            String index = String.valueOf(i);
            if (!exempt.endsAt(index)) {
                search(node.get(i), new Member(parent, index, node.get(i)), exempt.under(index), found);
            }
        }
        for (var property : node.properties()) {
            String key = property.getKey();
            JsonNode value = property.getValue();
            if (exempt.endsAt(key)) {
                continue;
            }
            if (wanted.test(key, value) && found.size() < Limit.FAILURES.max()) {
                found.add(new Member(parent, key, value));
            }
            if (value.isContainer()) {
                search(value, new Member(parent, key, value), exempt.under(key), found);
            }
        }
    }
}
