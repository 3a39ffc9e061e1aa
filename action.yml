name: Cuebook
description: Builds a site, or checks a capture of events, and annotates the lines at fault.
inputs:
  command:
    description: build, check, test or diff
    default: build
  path:
    description: The project; for check, the capture or a folder of them
    default: .
  arguments:
    description: Further arguments, one a line; for diff, the revision among them
    default: ""
runs:
  using: composite
  steps:
    # Setting Java up would change it for the job's later steps too, so one that will do is kept.
    - id: java
      shell: bash
      run: |
        version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1) || version=''
        if [[ $version =~ javac\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 17)); then echo "found=true" >>"$GITHUB_OUTPUT"; fi
    - if: steps.java.outputs.found != 'true'
      uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: 17
    - id: find
      shell: bash
      run: '"$GITHUB_ACTION_PATH/.github/find-jar"'
    # Only where there is no release. The cache is saved at once, since a job that finds errors would not save it at its end.
    - id: cache
      if: steps.find.outputs.key
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.find.outputs.jar }}
        key: ${{ steps.find.outputs.key }}
    - id: build
      if: steps.find.outputs.key && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        JAR: ${{ steps.find.outputs.jar }}
      run: |
        "$GITHUB_ACTION_PATH/cuebook" --version
        cp "$GITHUB_ACTION_PATH/target/cuebook.jar" "$JAR"
    - if: steps.build.outcome == 'success'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.find.outputs.jar }}
        key: ${{ steps.find.outputs.key }}
    - id: run
      shell: bash
      env:
        JAR: ${{ steps.find.outputs.jar }}
        COMMAND: ${{ inputs.command }}
        INPUT: ${{ inputs.path }}
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        words=("$COMMAND")
        while read -r word; do [[ -z $word ]] || words+=("$word"); done <<<"$ARGUMENTS"
        grep -q '^ *--format' <<<"$ARGUMENTS" || words+=(--format github)
        # One run would not repay a class archive.
        launcher=$GITHUB_ACTION_PATH/launcher java=${JAVA_HOME:+$JAVA_HOME/bin/}java jar=$JAR classes=''
        source "$launcher/start.sh"
        start "${words[@]}" -- "$INPUT"
