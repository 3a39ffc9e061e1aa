- why: The part is still open at done
  run: check ./in.jsonl --spec ./ --complete
  status: 1
  findings: [in.jsonl:3 error closed]
- why: The part is closed in time
  run: check ./in-time.jsonl --spec ./ --complete
  status: 0
  findings: []
