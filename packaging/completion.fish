# The tool says what may follow, so that the two agree.
function __lpeg_verify_offers
    set -l words (commandline --current-process --tokenize --cut-at-cursor)
    set -l current (commandline --current-token)
    lpeg-verify --complete $words[2..] "$current" 2>/dev/null
end

complete --command lpeg-verify --arguments '(__lpeg_verify_offers)'
