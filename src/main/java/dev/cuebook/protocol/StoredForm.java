package dev.cuebook.protocol;

import java.util.List;

/**
 * The {@code stored} of the front matter: how a backend changes events when it stores them.
 *
 * @param added the fields that it adds, by their paths once the moves are undone
 * @param apart the types that it stores apart from the others, so that an export may lack them
 */
public record StoredForm(List<Move> moves, List<FieldPath> added, List<String> apart) {
    static final StoredForm UNCHANGED = new StoredForm(List.of(), List.of(), List.of());

    /**
     * A field that is sent at one path and stored at another.
     *
     * @param types those in which it is moved; none for all
     * @param copied whether events of the other types are given a copy
     */
    public record Move(FieldPath from, FieldPath to, List<String> types, boolean copied) {}
}
