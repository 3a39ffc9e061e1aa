- why: Opening a file again begins a new count
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
- why: Opening another file does not
  run: check ./other-file.jsonl --spec ./
  status: 1
  findings: [other-file.jsonl:3 error rises]
