name: Send the result

on:
  release:
    types: [published]
  workflow_dispatch:

env:
  # The published documentation, and its repository as owner/name.
  SITE: https://docs.example/player/
  DOCS: OWNER/documentation
  # The folder for saved results in that repository.
  RESULTS: results
  # The repository that holds Cuebook, and its tag.
  CUEBOOK: OWNER/cuebook
  CUEBOOK_REF: TAG
  # The command that starts your driver.
  DRIVER: node driver.js

permissions: {}

jobs:
  # Your player and its dependencies run here, where there is no token that can write.
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.CUEBOOK }}
          ref: ${{ env.CUEBOOK_REF }}
          path: .cuebook
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      # Build your player and its driver here.
      - name: Test the player
        run: |
          result=$RUNNER_TEMP/result.json
          status=0
          .cuebook/cuebook test --spec "$SITE" --player "$DRIVER" --format json --report "$result" || status=$?
          # A player's failures (1) belong in the result. A run that could not be finished (2) is not sent.
          [[ $status -le 1 && -s $result ]]
      - uses: actions/upload-artifact@v7
        with:
          name: result
          path: ${{ runner.temp }}/result.json
          overwrite: true

  send:
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.DOCS }}
          token: ${{ secrets.DOCS_TOKEN }}
      - uses: actions/download-artifact@v8
        with:
          name: result
          path: ${{ runner.temp }}
      - name: Open the pull request
        env:
          GH_TOKEN: ${{ secrets.DOCS_TOKEN }}
        run: |
          result=$RUNNER_TEMP/result.json
          # "Pillarbox", "Web" and "1.32.2" give pillarbox-web-1.32.2.
          name=$(jq --raw-output '[.player | .name, .platform // empty, .version] | join(" ") | ascii_downcase
            | [scan("[a-z0-9]+(?:\\.[a-z0-9]+)*")] | join("-")' "$result")
          file=$RESULTS/${name:?the player needs a name or a version in letters or digits}.json
          branch=results/$name.json
          base=$(git branch --show-current)
          mkdir -p "$RESULTS"
          cp "$result" "$file"
          git add -- "$file"
          if git diff --cached --quiet; then
            echo "$DOCS has this result already."
            exit
          fi
          git -c user.name=Cuebook -c user.email=cuebook@invalid commit --quiet --message "Save the result of $name"
          # Another run for the same version replaces the branch, and so updates its pull request.
          git push --quiet --force origin "HEAD:refs/heads/$branch"
          open=$(gh pr list --repo "$DOCS" --head "$branch" --state open --json isCrossRepository \
            --jq 'map(select(.isCrossRepository | not)) | length')
          if [[ $open == 0 ]]; then
            gh pr create --repo "$DOCS" --base "$base" --head "$branch" --title "Save the result of $name" \
              --body "Sent by $GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/runs/$GITHUB_RUN_ID, and judged by $SITE"
          fi
