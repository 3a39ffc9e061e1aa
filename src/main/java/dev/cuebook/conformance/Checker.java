package dev.cuebook.conformance;

import dev.cuebook.event.Capture;
import dev.cuebook.source.Location;
import dev.cuebook.source.Progress;
import dev.cuebook.source.Refusal;
import java.io.InputStream;
import java.util.List;

/** Judges captures by a specification's checks. */
public record Checker(Protocol protocol, List<Obligation> obligations) {

    /** Judges events that are already in memory; a finding's line is its event's place in the list, from 1. */
    public Judgement judge(String name, List<String> events, Mode mode) {
        var hearing = new Hearing(this, mode);
        for (int i = 0; i < events.size(); i++) {
            if (!events.get(i).isBlank()) {
                hearing.add(new Location(name, i + 1), events.get(i));
            }
        }
        return hearing.close();
    }

    /** Judges files as one capture. */
    public Judgement judge(List<String> files, InputStream standardInput, Mode mode, Progress progress) {
        var hearing = new Hearing(this, mode);
        files.forEach(file -> Capture.read(file, standardInput, (at, text) -> {
            hearing.add(at, text);
            progress.at("Reading " + file, at.line(), 0);
        }));
        Judgement judgement = hearing.close();
        if (judgement.events() == 0) {
            throw new Refusal(
                    String.join(", ", files) + ": no events found; a capture has one JSON object on each line");
        }
        return judgement;
    }
}
