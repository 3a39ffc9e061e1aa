- why: The type stands in JSON within a string
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
  events: 1
- why: The string is cut short, is no string, or names another type
  run: check ./broken.jsonl --spec ./
  status: 1
  findings: [broken.jsonl:2 error malformed-event, broken.jsonl:3 error malformed-event, broken.jsonl:4 error malformed-event]
  says: body cannot be derived
