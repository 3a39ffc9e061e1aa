package dev.cuebook.video.reporting;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lets a reader go on after a mistake, so that one run reports them all. */
final class Mistakes {
    private final List<InvalidInputException> found = new ArrayList<>();

    /** Reads every item, and then throws for all that are wrong. */
    static <T, R> List<R> readEach(Collection<T> items, Function<T, R> reader) {
        var mistakes = new Mistakes();
        List<R> read = items.stream()
                .flatMap(item -> mistakes.attempt(() -> reader.apply(item)).stream())
                .toList();
        mistakes.throwIfAny();
        return read;
    }

    <T> Optional<T> attempt(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (InvalidInputException invalid) {
            found.add(invalid);
            return Optional.empty();
        }
    }

    void add(Location at, String problem) {
        found.add(new InvalidInputException(at, problem));
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw InvalidInputException.ofAll(found);
        }
    }
}
