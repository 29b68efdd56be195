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
    - id: tool
      name: Look for lpeg-verify
      shell: bash
      env:
        GH_TOKEN: ${{ github.token }}
        REPOSITORY: ${{ github.action_repository }}
        REF: ${{ github.action_ref }}
      run: '"$GITHUB_ACTION_PATH/scripts/action-tool.sh" find'
    - if: steps.tool.outputs.key != ''
      uses: actions/cache/restore@v4
      id: cache
      with:
        path: ${{ runner.temp }}/lpeg-verify
        key: ${{ steps.tool.outputs.key }}
    - if: steps.tool.outputs.key != '' && steps.cache.outputs.cache-hit != 'true'
      name: Build lpeg-verify
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action-tool.sh" build'
    # Saved now, since the job may well fail on a finding.
    - if: steps.tool.outputs.key != '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/lpeg-verify
        key: ${{ steps.tool.outputs.key }}
    - name: Check the grammars
      shell: bash
      env:
        FILES: ${{ inputs.files }}
        BASE: ${{ inputs.base }}
        ALLOW_CHANGES: ${{ inputs.allow-changes }}
        KEEP_TREES: ${{ inputs.keep-trees }}
      run: |
        patterns=() files=()
        while IFS= read -r line; do [[ -z $line ]] || patterns+=("$line"); done <<<"$FILES"
        # By default, also the grammars that only the settings name.
        [[ ${patterns[*]} != "*.peg *.leg *.pest *.pegjs *.peggy" ]] || patterns+=(':(glob)**/lpeg-verify.toml')
        git rev-parse --git-dir >/dev/null || exit 2
        while IFS= read -rd '' file; do files+=("$file"); done < <(git ls-files -z -- "${patterns[@]}")
        if ((${#files[@]} == 0)); then
          echo "::error::No file of the repository matches the input \`files\`, so nothing was checked."
          exit 2
        fi
        if [[ -n $BASE ]]; then BASE=$("$GITHUB_ACTION_PATH/scripts/fetch-base.sh" "$BASE"); fi
        flags=(--format github --base "$BASE" --summary "${GITHUB_STEP_SUMMARY:-}")
        if [[ $ALLOW_CHANGES == true ]]; then flags+=(--allow-changes); fi
        if [[ $KEEP_TREES == true ]]; then flags+=(--keep-trees); fi
        "$GITHUB_ACTION_PATH/scripts/check-grammars.sh" "${flags[@]}" "${files[@]}"
