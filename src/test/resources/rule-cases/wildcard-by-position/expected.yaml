- why: The meter's total falls while its item moves to another place
  run: check ./in.jsonl --spec ./
  status: 1
  findings: [in.jsonl:2 error total]
  says: now.total 2 >= before.total 9 is false
- why: Another item's total in the same place is no fall
  run: check ./rising.jsonl --spec ./
  status: 0
  findings: []
