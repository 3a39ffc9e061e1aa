package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.InvalidInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            absent: {fields: [nmae]}                                  | did you mean name?
            absent: {fields: [n.deeper]}                              | has the field n.deeper
            absent: {fields: [items.*.qyt]}                           | did you mean qty?
            absent: {fields: [n], per: key}                           | per would have no effect
            matches: {fields: {n: {}}}                                | asks nothing
            matches: {fields: {name: {minimum: 1}}}                   | applies to the type number
            matches: {schema: {properties: {inner: {properties: {cuont: {minimum: 1}}}}}} | did you mean count?
            matches: {schema: {not: {properties: {nmae: {const: a}}}}} | did you mean name?
            never-decreases: {fields: [name]}                         | be a number
            no-values: {values: []}                                   | at least one value
            no-values: {values: [[]]}                                 | use matches
            at-most-once: {event: A, where: {size: smal}}             | did you mean small?
            at-most-once: {event: A, where: {n: '1'}}                 | never holds
            at-most-once: {event: A, where: {n: []}}                  | empty list
            at-most-once: {event: A, where: {}}                       | condition is empty
            at-most-once: {event: A, per: {B: key}}                   | per leaves out A
            nothing-after: {event: C, unless: {type: B}}              | has no effect
            nothing-after: {event: C, unless: [B]}                    | unless has no effect on B
            nothing-after: {event: C, unless: [C]}                    | leaves no event
            transitions: {next: {A: ['*']}}                           | add '"*": []'
            follows: {event: A, after: A, within: 1s}                 | following itself
            at-most-once: {event: A, per: key, restart: [A, B]}       | no earlier event
            constant: {event: A, fields: [n], restart: A}             | no earlier event
            increases: {event: A, fields: [n], restart: A}            | no earlier event
            never-decreases: {event: A, fields: [n], restart: A}      | no earlier event
            holds: {event: C, that: size(earlier.A) < 2, restart: C}  | no earlier event
            absent: {event: C, when: has(last.A), fields: n, restart: C} | no earlier event
            every: {event: A, interval: 0s}                           | longer than 0
            increases: {fields: [n], by: 0}                           | above 0
            transitions: {next: {A: [B]}}                             | add 'B: []'
            transitions: {next: {A: [A]}}                             | allows every order
            """)
    void refusesWhatCouldNeverFailAtItsLine(String block, String message) {
        assertThatThrownBy(() -> Checked.checker("\n" + block))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("page.md:2: ")
                .hasMessageContaining(message);
    }
}
