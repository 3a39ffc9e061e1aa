- why: An end of the session that is named as an end of the groups ends them all
  run: check ./in.jsonl --spec ./
  status: 0
  findings: []
- why: The other end of the session does not
  run: check ./done.jsonl --spec ./
  status: 1
  findings: [done.jsonl:3 error closed]
- why: An abort of one part leaves the others open
  run: check ./other-part.jsonl --spec ./
  status: 1
  findings: [other-part.jsonl:3 error closed]
- why: A part that opens after the abort needs an end of its own
  run: check ./reopened.jsonl --spec ./ --complete
  status: 1
  findings: [reopened.jsonl:3 error closed]
