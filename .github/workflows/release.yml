name: Release

on:
  push:
    tags: ["v*"]

permissions: {}

jobs:
  # Maven runs other people's code, so it runs apart from the tokens that can write.
  portable:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Match the tag with the version
        run: |
          if [[ $GITHUB_REF_NAME != "v$(release/version)" ]]; then
            echo "::error file=pom.xml::The version in pom.xml is not that of the tag."
            exit 1
          fi
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: mvn -B -ntp package
      - run: release/build portable target/release target/cuebook.jar
      - uses: actions/upload-artifact@v7
        with:
          name: portable
          path: target/release
          overwrite: true

  # Temurin's jlink makes a runtime only for the platform that it runs on.
  platform:
    needs: portable
    strategy:
      matrix:
        machine:
          - {platform: linux-x64, label: ubuntu-latest}
          - {platform: linux-arm64, label: ubuntu-24.04-arm}
          - {platform: darwin-x64, label: macos-15-intel}
          - {platform: darwin-arm64, label: macos-latest}
          - {platform: win32-x64, label: windows-latest}
    runs-on: ${{ matrix.machine.label }}
    timeout-minutes: 15
    permissions:
      contents: read
    defaults:
      run:
        shell: bash
    env:
      PLATFORM: ${{ matrix.machine.platform }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/download-artifact@v8
        with:
          name: portable
          path: target/release
      - run: release/build platform target/release
      - name: Try the npm package
        run: |
          npm install --offline --no-audit --prefix target/trial ./target/release/*.tgz
          test -d "target/trial/node_modules/@cuebook/runtime-$PLATFORM"
          target/trial/node_modules/.bin/cuebook test
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ env.PLATFORM }}
          path: target/release/*-${{ env.PLATFORM }}*
          overwrite: true

  release:
    needs: platform
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - name: Create the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh release create "$GITHUB_REF_NAME" cuebook* \
            --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes \
            --notes "Start a project with \`java -jar cuebook.jar init DIR --from $GITHUB_REPOSITORY@$GITHUB_REF_NAME\`."

  # The packages name this workflow as their trusted publisher, so there is no secret. CONTRIBUTING.md has the setup.
  npm:
    needs: release
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      # The runtimes go first, since npm silently leaves out an optional dependency that it cannot find.
      - name: Publish to npm
        run: |
          for file in ./cuebook-runtime-*.tgz "./cuebook-${GITHUB_REF_NAME#v}.tgz"; do
            package=$(tar -xzOf "$file" package/package.json | node -p 'JSON.parse(fs.readFileSync(0)).name')@${GITHUB_REF_NAME#v}
            # A second attempt goes on where the first one stopped.
            [[ -n $(npm view "$package" version 2>/dev/null) ]] || npm publish "$file"
          done
