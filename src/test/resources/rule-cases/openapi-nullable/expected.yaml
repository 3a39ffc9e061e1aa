- why: In OpenAPI 3.0, a nullable text may be null
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []

- why: It may still be no number
  run: check ./number.jsonl --spec ./
  status: 1
  findings: [number.jsonl:1 error malformed-event]
