- why: A door that refuses a stranger passes
  run: test ./ --player 'node ./door.mjs refused'
  needs: node
  status: 0
  findings: []

- why: A door that opens fails, and the stranger's missing hello does not hide that
  run: test ./ --player 'node ./door.mjs opened'
  needs: node
  status: 1
  findings: [README.md:26 error refuse-strangers]
