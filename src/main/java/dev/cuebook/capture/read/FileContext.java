package dev.cuebook.capture.read;

import dev.cuebook.capture.EventRecognizer;
import dev.cuebook.capture.channel.FileChannels;
import dev.cuebook.capture.unpack.ReadingBudget;

/** What all parts of the search of one file share. */
record FileContext(
        EventRecognizer recognizer,
        FileChannels channels,
        ReadingBudget budget,
        LostForms lostForms,
        LineJoiner joiner) {}
