package dev.cuebook.conformance;

import dev.cuebook.capture.channel.ChannelSummary;
import dev.cuebook.capture.channel.Tally;
import dev.cuebook.capture.read.CaptureReader;
import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.util.ArrayList;
import java.util.List;

/** The notes on how the files of a capture were read. */
final class ReadingNotes {
    private ReadingNotes() {}

    static List<Finding> on(CaptureReader.FileSummary file) {
        var firstLine = new Location(file.name(), 1);
        if (file.channels().isEmpty()) {
            return List.of(BuiltInRule.SKIPPED_FILE.at(firstLine, "this file was passed over: it holds no events"));
        }
        List<Finding> notes = new ArrayList<>();
        file.guess().ifPresent(guess -> notes.add(BuiltInRule.GUESSED_ENCODING.at(firstLine, guess.message())));
        for (ChannelSummary channel : file.channels()) {
            if (channel.hasBareEvents() && channel.text().count() > 0) {
                notes.add(passedOver(BuiltInRule.SKIPPED_RECORD, "this text is not an event", file, channel.text()));
            }
            if ((channel.isLog() || channel.hasBareEvents()) && channel.json().count() > 0) {
                notes.add(passedOver(
                        BuiltInRule.SKIPPED_JSON, "this JSON shows no type or session", file, channel.json()));
            }
        }
        return notes;
    }

    private static Finding passedOver(BuiltInRule rule, String why, CaptureReader.FileSummary file, Tally records) {
        String more = records.count() == 1 ? "" : ", with " + (records.count() - 1) + " more like it";
        return rule.at(new Location(file.name(), records.firstLine()), why + ", and was passed over" + more);
    }
}
