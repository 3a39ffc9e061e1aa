name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      # The linters and tests of .ci/run, which itself fails without the third-party inputs in ../shared.
      - run: npm ci --ignore-scripts && npm run lint
      - run: mvn -B -ntp -Plint spotless:check test
