name: Site

on:
  push:
    branches: [main]
  pull_request:
    types: [opened, synchronize, reopened, closed]

env:
  # The GitHub repository that holds Cuebook, as owner/name. Empty means this one.
  CUEBOOK: ""
  NUMBER: ${{ github.event.pull_request.number }}

permissions: {}

# One queue for each site: in a shared queue, a waiting deploy would be cancelled by another site's.
concurrency:
  group: site-${{ github.event.pull_request.number || 'main' }}

jobs:
  build:
    if: github.event.action != 'closed'
    runs-on: ubuntu-latest
    permissions:
      contents: read
    outputs:
      built: ${{ steps.site.outputs.artifact-id }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/checkout@v4
        with:
          repository: ${{ env.CUEBOOK || github.repository }}
          path: .cuebook
          persist-credentials: false
      - uses: ./.cuebook
        with:
          arguments: ${{ env.NUMBER && format('--preview=pull request {0}', env.NUMBER) || '' }}
      - name: Collect the verdicts
        if: ${{ !cancelled() && env.NUMBER }}
        run: .cuebook/cuebook test 2>&1 | tail -n 40 | cut -c 1-1000 | sed 's/^/    /' | tee review.md >>"$GITHUB_STEP_SUMMARY"
      - id: site
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: site
          path: _site
      - if: ${{ !cancelled() && env.NUMBER }}
        uses: actions/upload-artifact@v4
        with:
          name: review
          path: review.md

  # Forks and Dependabot have no write token: they stop at the artifact. A preview is published even with errors.
  publish:
    needs: build
    if: >-
      !cancelled() && (
        (github.event_name == 'push' && needs.build.result == 'success') ||
        (github.event.pull_request.head.repo.full_name == github.repository &&
          github.actor != 'dependabot[bot]' &&
          (needs.build.outputs.built || github.event.action == 'closed')))
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pages: write
      pull-requests: write
    env:
      GH_TOKEN: ${{ github.token }}
      CLOSED: ${{ github.event.action == 'closed' }}
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.repository.default_branch }}
      - uses: actions/checkout@v4
        with:
          repository: ${{ env.CUEBOOK || github.repository }}
          ref: main
          path: .cuebook
          persist-credentials: false
      - if: env.CLOSED == 'false'
        uses: actions/download-artifact@v4
        with:
          name: site
          path: _site
      - if: env.CLOSED == 'false' && env.NUMBER
        uses: actions/download-artifact@v4
        with:
          name: review
      - name: Publish
        run: |
          if [[ -z $NUMBER ]]; then
            .cuebook/.github/publish main _site
          elif [[ $CLOSED == true ]]; then
            .cuebook/.github/publish close "$NUMBER"
          else
            .cuebook/.github/publish preview "$NUMBER" _site
          fi
          # A push with the workflow's token is not promised to start a Pages build.
          gh api --method POST "repos/$GITHUB_REPOSITORY/pages/builds" ||
            echo "::warning::Set Pages to deploy from the gh-pages branch"
      - name: Keep one comment up to date
        if: env.NUMBER
        run: |
          issues=repos/$GITHUB_REPOSITORY/issues
          id=$(gh api --paginate "$issues/$NUMBER/comments" --jq \
            '.[] | select(.user.login == "github-actions[bot]" and (.body | startswith("<!-- cuebook -->"))) | .id' | tail -n 1)
          if [[ $CLOSED == true ]]; then
            [[ -z $id ]] || gh api --method DELETE "$issues/comments/$id"
            exit
          fi
          url=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url) ||
            url=https://$GITHUB_REPOSITORY_OWNER.github.io/${GITHUB_REPOSITORY#*/}
          printf '<!-- cuebook -->\n**[Preview](%s/pr-preview/pr-%s/)**\n\n' "${url%/}" "$NUMBER" | cat - review.md >comment.md
          if [[ -n $id ]]; then
            gh api --method PATCH "$issues/comments/$id" --field body=@comment.md
          else
            gh api "$issues/$NUMBER/comments" --field body=@comment.md
          fi
