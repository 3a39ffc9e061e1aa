- why: Two sessions use one id
  run: check ./in.jsonl --spec ./
  status: 1
  findings: [in.jsonl:2 error unique]
