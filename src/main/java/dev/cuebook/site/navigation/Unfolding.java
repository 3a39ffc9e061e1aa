package dev.cuebook.site.navigation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells {@code navigation.js} which entries of a large menu a page has left out. The text goes into the attribute
 * {@code data-unfold}. Its form cannot change, since a project may have its own copy of the script or the template.
 *
 * @param menu the number of the menu
 * @param indexes those that lead from the top of the menu to one of its lists
 */
record Unfolding(int menu, List<Integer> indexes) {

    /** The list of the children of one of this list's entries. */
    Unfolding childrenOf(int index) {
        return new Unfolding(
                menu, Stream.concat(indexes.stream(), Stream.of(index)).toList());
    }

    boolean isTopLevel() {
        return indexes.isEmpty();
    }

    /** The whole list: {@code 3/1}, or {@code 3/1 label} if a click on its heading is to unfold it too. */
    String whole(boolean byHeading) {
        return list() + (byHeading ? " label" : "");
    }

    /** A part of the list: {@code 3/1 0-20}, or {@code 3/1 0-20 now} if it is to unfold without a click. */
    String range(int from, int to, boolean atOnce) {
        return list() + " " + from + "-" + to + (atOnce ? " now" : "");
    }

    private String list() {
        return menu + indexes.stream().map(index -> "/" + index).collect(Collectors.joining());
    }
}
