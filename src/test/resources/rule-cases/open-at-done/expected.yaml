- why: The session has ended while a part is open
  run: check ./in.jsonl --spec ./
  status: 1
  findings: [in.jsonl:2 error closed]
  events: 3
