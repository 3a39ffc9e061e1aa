- why: A type that unless lists may come first
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
- why: Another type may not
  run: check ./other.jsonl --spec ./
  status: 1
  findings: [other.jsonl:2 error first]
