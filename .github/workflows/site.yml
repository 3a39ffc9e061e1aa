name: Site

on:
  push:
    branches: [main, master]
  pull_request:
    types: [opened, synchronize, reopened, closed]

env:
  # The GitHub repository that holds Cuebook, as owner/name. Empty means this one.
  CUEBOOK: ""
  # Its tag or commit. Empty means its default branch.
  CUEBOOK_REF: ""
  # The folder to build.
  PROJECT: "."
  NUMBER: ${{ github.event.pull_request.number }}

permissions: {}

# One queue for each site: in a shared queue, a waiting deploy would be cancelled by another site's.
concurrency:
  group: site-${{ github.event.pull_request.number || github.ref }}

jobs:
  build:
    if: github.event.action != 'closed'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      pages: read
    outputs:
      built: ${{ steps.site.outputs.artifact-id }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.CUEBOOK || github.repository }}
          ref: ${{ env.CUEBOOK_REF }}
          path: .cuebook
          persist-credentials: false
      - name: Prepare
        id: prepare
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [[ ! -x .cuebook/.github/deploy ]]; then
            echo "::error file=.github/workflows/site.yml::Set CUEBOOK to the owner/name of Cuebook's repository."
            exit 1
          fi
          if [[ -n $NUMBER ]]; then
            # A pull request is checked out merged into its base, which is the first parent.
            git tag --force base HEAD^1
          else
            # The sitemap and the 404 page need the site's address, which Pages knows once it is turned on.
            url=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url) ||
              url=https://$GITHUB_REPOSITORY_OWNER.github.io/${GITHUB_REPOSITORY#*/}/
            echo "url=$url" >>"$GITHUB_OUTPUT"
          fi
      - id: build
        uses: ./.cuebook
        with:
          path: ${{ env.PROJECT }}
          arguments: |
            --url=${{ steps.prepare.outputs.url }}
            ${{ env.NUMBER && format('--preview=pull request {0}', env.NUMBER) || '' }}
            ${{ env.NUMBER && '--changes-since=base' || '' }}
            ${{ env.NUMBER && format('--review={0}/review.md', runner.temp) || '' }}
      - name: Write the review
        if: ${{ !cancelled() && env.NUMBER && steps.prepare.outcome == 'success' }}
        run: |
          run=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/actions/runs/$GITHUB_RUN_ID
          {
            cat "$RUNNER_TEMP/review.md" || echo '### The build stopped before it could write a review. Its log says why.'
            printf '\nFrom the [build](%s) of %s.\n' "$run" "$(git rev-parse --short HEAD^2)"
          } >"$RUNNER_TEMP/comment.md"
          # The summary has no preview to link to.
          sed -E 's|^- \[(.*)\]\(\./[^ ()]*\)(: [a-z]+)$|- \1\2|' "$RUNNER_TEMP/comment.md" >>"$GITHUB_STEP_SUMMARY"
          mv "$RUNNER_TEMP/comment.md" review.md
      # An artifact refuses a file whose name has one of " : < > | * ?, but takes an archive that holds it.
      - name: Pack the site
        if: ${{ !cancelled() }}
        run: |
          [[ ! -d _site ]] || tar --create --file site.tar --dereference --exclude=.cuebook-files _site
      - id: site
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: site
          path: site.tar
          overwrite: true
      - if: ${{ !cancelled() && env.NUMBER }}
        uses: actions/upload-artifact@v7
        with:
          name: review
          path: review.md
          overwrite: true

  # Forks and Dependabot have no write token: they stop at the artifact. A preview is published even with errors.
  publish:
    needs: build
    if: >-
      !cancelled() && (
        (github.event_name == 'push' && github.ref_name == github.event.repository.default_branch &&
          needs.build.result == 'success') ||
        (github.event.pull_request.head.repo.full_name == github.repository &&
          github.actor != 'dependabot[bot]' &&
          (needs.build.outputs.built || github.event.action == 'closed')))
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
      pages: write
      pull-requests: write
    env:
      CLOSED: ${{ github.event.action == 'closed' }}
    steps:
      # Only the default branch and Cuebook's scripts are checked out where there is a write token.
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.repository.default_branch }}
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.CUEBOOK || github.repository }}
          ref: ${{ env.CUEBOOK_REF || (!env.CUEBOOK && github.event.repository.default_branch) || '' }}
          path: .cuebook
          persist-credentials: false
      - if: env.CLOSED == 'false'
        uses: actions/download-artifact@v8
        with:
          name: site
      - name: Unpack the site
        if: env.CLOSED == 'false'
        run: tar --extract --file site.tar _site
      - if: env.CLOSED == 'false' && env.NUMBER
        uses: actions/download-artifact@v8
        with:
          name: review
      - name: Deploy
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [[ $GITHUB_EVENT_NAME == push ]]; then
            .cuebook/.github/deploy main _site
          elif [[ $CLOSED == true ]]; then
            .cuebook/.github/deploy close "$NUMBER"
          else
            .cuebook/.github/deploy preview "$NUMBER" _site review.md
          fi
