package dev.cuebook.conformance.analysis;

import dev.cuebook.capture.CaptureMode;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.finding.Message;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Placement;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.protocol.SessionFields;
import dev.cuebook.protocol.SessionId;
import dev.cuebook.schema.Violation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each event without an id the session that was opened last in its file, where the front matter has {@code opens-session}.
 * It must see the records in the order in which they were read.
 */
public final class OpenSession {
    private final SessionFields fields;
    private final CaptureMode mode;
    private String file = "";
    private boolean wasOpened;

    /** Null too after an opening event whose id cannot be used. That event is reported, and the session's others are judged alone. */
    private @Nullable SessionId id;

    public OpenSession(Protocol protocol, CaptureMode mode) {
        this.fields = protocol.session();
        this.mode = mode;
    }

    public AnalyzedRecord place(AnalyzedRecord record) {
        if (fields.openedBy().isEmpty()) {
            return record;
        }
        EventSummary event = record.summary();
        if (!event.location().file().equals(file)) {
            file = event.location().file();
            wasOpened = false;
            id = null;
        }
        if (fields.isOpenedBy(event.type())) {
            wasOpened = true;
            id = record.placement().session();
        }
        if (!record.placement().joinsOpenSession() || !event.type().inSession()) {
            return record;
        }
        // A window out of live traffic may begin in the middle of a session.
        return wasOpened || mode == CaptureMode.PARTIAL || record.isMalformedError()
                ? record.with(event, new Placement(id, record.placement().time(), null))
                : withoutSession(record);
    }

    private AnalyzedRecord withoutSession(AnalyzedRecord record) {
        FieldPath field = fields.paths().get(0);
        var message = new Message(
                field.dotted() + " is missing, and no session is open",
                "expected " + String.join(" or ", fields.openedBy()) + " before it");
        List<Violation> unclaimed = new ArrayList<>(record.unclaimed());
        unclaimed.add(new Violation(field.pointer(), message, null));
        return new AnalyzedRecord(
                record.summary(), record.placement(), record.isObject(), true, unclaimed, record.evaluated());
    }
}
