- why: Digits in a string are a time
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
  events: 1
- why: They are compared as numbers
  run: check ./late.jsonl --spec ./
  status: 1
  findings: [late.jsonl:2 error first]
- why: Other text is no time
  run: check ./words.jsonl --spec ./
  status: 1
  findings: [words.jsonl:2 error malformed-event]
