- why: An event without a time hides no failure between two others
  run: check ./in.jsonl --spec ./
  status: 1
  findings: [in.jsonl:3 error rises, in.jsonl:4 error malformed-event]
