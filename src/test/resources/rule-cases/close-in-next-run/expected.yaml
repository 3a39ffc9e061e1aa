- why: A close in a later run comes too late
  run: check ./in.jsonl --spec ./ --complete
  status: 1
  findings: [in.jsonl:3 error closed]
- why: Each run closes its own part
  run: check ./each-run.jsonl --spec ./ --complete
  status: 0
  findings: []
