package dev.cuebook.expression;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/**
 * A list of which only some items are known, such as {@code items.map(i, i.id)} when one item has no id. A known item can
 * still decide {@code all}, {@code exists}, {@code in} or a comparison with the size. To all else, the list has no value.
 */
final class PartlyKnownList extends AbstractList<Object> {
    final List<?> known;

    /** Why the other items have no value. It is never a mistake. */
    final Failure gap;

    PartlyKnownList(List<?> known, Failure gap) {
        this.known = known;
        this.gap = gap;
    }

    /**
     * A comparison with the size, if that is the same for every size that the list can have.
     *
     * @param other what the size is compared with
     * @param comparison is given a size
     */
    Object compareSize(Object other, Function<Object, Object> comparison) {
        long least = known.size();
        Object result = comparison.apply(least);
        boolean canMeet = other instanceof Number number && Numbers.compare(number, least) >= 0;
        if (canMeet && !(result.equals(comparison.apply(other)) && result.equals(comparison.apply(Long.MAX_VALUE)))) {
            throw gap;
        }
        return result;
    }

    @Override
    public Object get(int index) {
        throw gap;
    }

    @Override
    public int size() {
        throw gap;
    }
}
