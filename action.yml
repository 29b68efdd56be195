name: lpeg-verify
description: Lint PEG grammars, and prove that a change keeps their meaning
inputs:
  files:
    description: Git pathspecs of the grammars, one on each line
    default: |
      *.peg
      *.leg
      *.pest
      *.pegjs
      *.peggy
  base:
    description: The commit to compare with; empty to lint only
    default: ${{ github.event.pull_request.base.sha }}
  allow-changes:
    description: Report a change of meaning without failing
    default: "false"
  keep-trees:
    description: Also fail unless the parse trees are proved to be the same
    default: "false"
runs:
  using: composite
  steps:
    - shell: bash
      env:
        FILES: ${{ inputs.files }}
        BASE: ${{ inputs.base }}
        ALLOW_CHANGES: ${{ inputs.allow-changes }}
        KEEP_TREES: ${{ inputs.keep-trees }}
      run: |
        mapfile -t patterns < <(grep . <<<"$FILES")
        mapfile -d '' files < <(git ls-files -z -- "${patterns[@]}")
        flags=(--format github --base "$BASE")
        if [[ $ALLOW_CHANGES == true ]]; then flags+=(--allow-changes); fi
        if [[ $KEEP_TREES == true ]]; then flags+=(--keep-trees); fi
        if [[ -n $BASE ]] && ! git cat-file -e "$BASE" 2>/dev/null; then
          git fetch --quiet --depth=1 origin -- "$BASE"
        fi
        "$GITHUB_ACTION_PATH/scripts/check-grammars.sh" "${flags[@]}" "${files[@]}"
