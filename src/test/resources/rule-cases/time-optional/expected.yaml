- why: The schema makes the time optional
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
  events: 2
- why: Events without a time keep their place, and none is a second delivery
  run: check ./mixed.jsonl --spec ./
  status: 0
  findings: []
  events: 6
- why: An end without a time still ends the run
  run: check ./after.jsonl --spec ./
  status: 1
  findings: [after.jsonl:3 error last]
  says: open and 1 more follow done
- why: An event without a time can come too early
  run: check ./before.jsonl --spec ./
  status: 1
  findings: [before.jsonl:1 error first]
- why: An event whose time a check measures needs one
  run: check ./measured.jsonl --spec ./
  status: 1
  findings: [measured.jsonl:3 error malformed-event]
  says: at is missing
