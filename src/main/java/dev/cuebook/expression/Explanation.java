package dev.cuebook.expression;

import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Why an expression has its value.
 *
 * @param text the part that decides, with its values: {@code i.price 0 > 0 is false, where i is items[1]}
 * @param keys those that lead to the first value of the main variable in that part; empty if it has none
 * @param containersRead the arrays and objects of the variables that this part reads, compared by identity
 */
public record Explanation(String text, List<String> keys, Set<JsonNode> containersRead) {}
