- why: Without within, follows needs no clock
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
- why: The piece may still come
  run: check ./early.jsonl --spec ./
  status: 0
  findings: [early.jsonl:2 note f]
- why: In a whole capture it is missing
  run: check ./early.jsonl --spec ./ --complete
  status: 1
  findings: [early.jsonl:2 error f]
