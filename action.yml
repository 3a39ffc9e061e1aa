name: Cuebook
description: Builds a site, or checks a capture of events, and annotates the lines at fault.
inputs:
  command:
    description: build or check
    default: build
  path:
    description: The project to build, or the capture to check
    default: .
  arguments:
    description: Further arguments, one a line
    default: ""
runs:
  using: composite
  steps:
    - uses: actions/setup-java@v4
      with:
        distribution: temurin
        java-version: 17
    - shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        INPUT: ${{ inputs.path }}
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        more=()
        while IFS= read -r word; do [[ -z $word ]] || more+=("$word"); done <<<"$ARGUMENTS"
        "$GITHUB_ACTION_PATH/cuebook" "$COMMAND" --format github "${more[@]}" -- "$INPUT"
