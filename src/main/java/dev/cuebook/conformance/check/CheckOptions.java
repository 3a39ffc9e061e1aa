package dev.cuebook.conformance.check;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.protocol.DefinedField;
import dev.cuebook.protocol.DerivedFields;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.text.Durations;
import dev.cuebook.text.Json;
import dev.cuebook.text.Yaml;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options of one check. Each method throws an {@link InvalidInputException} at the line of an option that is wrong.
 * It remembers the selectors that were read and the fields that are to be kept, for Cuebook to note of each event.
 */
public final class CheckOptions {

    private final Protocol protocol;
    private final List<Selector> selectors = new ArrayList<>();
    private final List<FieldPath> kept = new ArrayList<>();
    private final List<DefinedField> named = new ArrayList<>();
    private final List<CheckExpression> expressions = new ArrayList<>();
    private @Nullable EventCheck ofEachSubject;
    private final Set<EventType> neededInGroups = new LinkedHashSet<>();
    private final Set<EventType> seenOutsideGroups = new HashSet<>();
    private final Set<EventType> seenAsRestart = new HashSet<>();
    private final List<WrittenCheck> ofRequirement;
    private boolean measuresTime;
    private Yaml yaml;
    private @Nullable GroupKeys per;
    private @Nullable Selector restart;
    private @Nullable Selector subject;

    CheckOptions(Yaml yaml, List<WrittenCheck> ofRequirement, Protocol protocol) {
        this.ofRequirement = ofRequirement;
        this.yaml = yaml;
        this.protocol = protocol;
    }

    public Protocol protocol() {
        return protocol;
    }

    public Optional<Yaml> get(String key) {
        return yaml.get(key);
    }

    public Yaml require(String key) {
        return yaml.require(key);
    }

    public InvalidInputException invalid(String problem) {
        return yaml.invalid(problem);
    }

    /** The events that {@code event}, {@code where} and {@code unless} pick; all of them by default. */
    public Selector subject() {
        if (subject == null) {
            subject = remember(Selector.narrowed(yaml, protocol));
            if (get("event").isPresent()) {
                subject.types().forEach(this::name);
            }
        }
        return subject;
    }

    /** The subject of a kind that means nothing without {@code event}. */
    public Selector requiredSubject() {
        require("event");
        return subject();
    }

    /** Every event but those that {@code unless} names. That option then no longer narrows the subject, so ask this first. */
    public Selector unlessAppliedToEveryEvent() {
        Map<String, Yaml> others = new LinkedHashMap<>(yaml.entries());
        Yaml unless = others.remove("unless");
        yaml = new Yaml.Mapping(yaml.location(), others);
        return unless == null
                ? everyEvent()
                : remember(Selector.narrowed(new Yaml.Mapping(unless.location(), Map.of("unless", unless)), protocol));
    }

    Selector everyEvent() {
        return remember(Selector.of(protocol.typesAndUnknown()));
    }

    /** The events that another option names. */
    public Selector selector(String key) {
        Selector selector = remember(Selector.read(require(key), protocol));
        selector.types().forEach(this::name);
        return selector;
    }

    /** Notes that the check names a type, and so is mistaken if {@code per} leaves out every event of that type. */
    public void name(EventType type) {
        neededInGroups.add(type);
    }

    /** Notes that the events of a type have an effect on the check even when they are in no group. */
    public void seeOutsideGroups(EventType type) {
        seenOutsideGroups.add(type);
    }

    /** The same for a type whose events have that effect if they restart all groups. */
    public void seeAsRestart(EventType type) {
        seenAsRestart.add(type);
    }

    boolean isSeenAsRestart(EventType type) {
        return seenAsRestart.contains(type);
    }

    public Optional<GroupKeys> per() {
        if (per == null) {
            per = get("per").map(written -> new GroupKeys(written, this)).orElse(null);
        }
        return Optional.ofNullable(per);
    }

    Optional<Selector> restart() {
        if (restart == null && get("restart").isPresent()) {
            restart = remember(Selector.read(require("restart"), protocol));
            if (restart.types().stream().noneMatch(EventType::inSession)) {
                throw require("restart")
                        .invalid(restart.label() + " is judged alone (session: false), so it restarts nothing");
            }
        }
        return Optional.ofNullable(restart);
    }

    /** For a check that compares a subject with the events before it: refuses a {@code restart} that picks every subject. */
    public void requireEventsBeforeSubject() {
        if (restart().isPresent()
                && subject().types().stream().allMatch(restart().get()::alwaysPicks)) {
            throw require("restart")
                    .invalid("each " + subject().label()
                            + " is the first event of a new stretch, so this check has no earlier event to compare it with;"
                            + " restart at the event that opens a stretch, or remove restart");
        }
    }

    /** The subjects of the requirement's checks of one kind that have no {@code per}. */
    public Optional<Selector> ungroupedSubjectsOf(String kind) {
        return ofRequirement.stream()
                .filter(other -> other.kind().name().equals(kind))
                .flatMap(other -> subjectUnlessGrouped(other.options()).stream())
                .reduce(Selector::or)
                .map(this::remember);
    }

    private Optional<Selector> subjectUnlessGrouped(Yaml other) {
        try {
            return other.get("per").isPresent() ? Optional.empty() : Optional.of(Selector.narrowed(other, protocol));
        } catch (InvalidInputException reportedForTheOtherCheck) {
            return Optional.empty();
        }
    }

    public Optional<Selector> optionalSelector(String key) {
        return get(key).map(given -> selector(key));
    }

    /** The events of one type; {@code where} is blamed if there is no such type. */
    Selector selectorOfType(String name, Yaml where) {
        return remember(Selector.of(List.of(Selector.type(name, where, protocol))));
    }

    private Selector remember(Selector selector) {
        selectors.add(selector);
        return selector;
    }

    /** A field that the schema of one of the subjects defines; {@code where} is blamed if none does. */
    public DefinedField field(String dotted, Yaml where) {
        DefinedField field = protocol.field(dotted, where.location(), subject().types());
        name(field);
        return field;
    }

    /** Notes that the check is about a field, so that the field's row in a table can link to it. */
    public void name(DefinedField field) {
        named.add(field);
        // A derived field has no row, so those that it is computed from get the link.
        for (FieldPath source : protocol.derived()
                .at(field.path())
                .map(DerivedFields.Field::sources)
                .orElse(List.of())) {
            DefinedField sent = protocol.sentEvent(subject().types()).towards(source);
            if (sent.path().keys().equals(source.keys())) {
                named.add(sent);
            }
        }
    }

    /** The option {@code fields}. */
    public List<FieldPath> fields() {
        List<FieldPath> fields = require("fields").items().stream()
                .map(field -> field(field.text(), field).path())
                .toList();
        if (fields.isEmpty()) {
            throw invalid("name at least one field");
        }
        return fields;
    }

    /** Has a field's values kept, so that a session check finds them in {@link EventSummary#values}. */
    FieldPath keep(FieldPath field) {
        kept.add(field);
        return field;
    }

    /** The option {@code fields}, with their values kept. */
    public List<FieldPath> keptFields() {
        return fields().stream().map(this::keep).toList();
    }

    /** The same for fields that must be numbers. */
    public List<FieldPath> keptNumbers() {
        for (Yaml written : require("fields").items()) {
            if (!field(written.text(), written).mayBe("number")) {
                throw written.invalid(
                        "no schema lets " + written.text() + " be a number, so this check could never fail");
            }
        }
        return keptFields();
    }

    /** An option that is an expression about the subject. What it reads is kept for a session check. */
    Optional<CheckExpression> optionalExpression(String key) {
        Optional<CheckExpression> expression =
                get(key).map(written -> new CheckExpression(key, written, subject(), protocol));
        expression.ifPresent(expressions::add);
        return expression;
    }

    /** Has each subject judged as it is read, so that a session check can ask for {@link EventSummary#failuresAsSubjectOf}. */
    void putToEachSubject(EventCheck check) {
        ofEachSubject = check;
    }

    Optional<EventCheck> checkOfEachSubject() {
        return Optional.ofNullable(ofEachSubject);
    }

    List<CheckExpression> expressionsRead() {
        return List.copyOf(expressions);
    }

    /** An option that is a number above 0. */
    public Optional<BigDecimal> optionalPositiveNumber(String key) {
        return get(key).map(written -> Json.of(written)
                .decimalValueOpt()
                .filter(number -> number.signum() > 0)
                .orElseThrow(() -> written.invalid(key + " is a number above 0, such as 1")));
    }

    boolean measuresTime() {
        return measuresTime;
    }

    public void requireClock() {
        measuresTime = true;
        if (protocol.time() == null) {
            throw invalid(
                    "this check needs a clock, and the front matter names no time; add time there, or use a check without a duration");
        }
    }

    public Duration duration(String key) {
        Yaml value = require(key);
        requireClock();
        return Durations.parse(value.text())
                .orElseThrow(() -> value.invalid("'" + value.text()
                        + "' is no duration; write a number and a unit (ms, s, min, h, d), such as 30s"));
    }

    public Optional<Duration> optionalDuration(String key) {
        return get(key).map(given -> duration(key));
    }

    List<EventType> typesNeededInGroups() {
        return neededInGroups.stream()
                .filter(type -> !seenOutsideGroups.contains(type))
                .filter(type -> !isSeenAsRestart(type) || restart().stream().noneMatch(events -> events.mayPick(type)))
                .toList();
    }

    List<Selector> selectorsRead() {
        return List.copyOf(selectors);
    }

    List<DefinedField> fieldsNamed() {
        return List.copyOf(named);
    }

    List<FieldPath> fieldsKept() {
        return List.copyOf(kept);
    }
}
