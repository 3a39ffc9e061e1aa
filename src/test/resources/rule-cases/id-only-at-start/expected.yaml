- why: An event without an id belongs to the open run
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
  events: 3
- why: It belongs to the run that was opened last, even if that has ended
  run: check ./two.jsonl --spec ./
  status: 1
  findings: [two.jsonl:3 error last]
- why: No run is open at the beginning of a file
  run: check ./in.jsonl ./early.jsonl --spec ./
  status: 1
  findings: [early.jsonl:1 error malformed-event]
  says: no session is open
- why: A window of live traffic may begin within a run
  run: check ./early.jsonl --partial --spec ./
  status: 0
  findings: []
- why: The opening event needs its id, and no id may be unusable
  run: check ./no-id.jsonl --spec ./
  status: 1
  findings: [no-id.jsonl:3 error malformed-event, no-id.jsonl:5 error malformed-event]
- why: An event with another id opens nothing
  run: check ./other-id.jsonl --spec ./
  status: 1
  findings: [other-id.jsonl:2 error first]
