version: "2"

run:
  build-tags: [conformance, slurm]

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - forbidigo
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    depguard:
      # Imports run one way: commands → reports → cases → channel → tiles → enumerate → polytope.
      rules:
        polytope:
          files: ["**/polytope/*.go", "**/exact/*.go"]
          deny:
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
        enumerate:
          files: ["**/enumerate/*.go"]
          deny:
            - pkg: github.com/tilecover/tilecover/tiles
        tiles:
          files: ["**/tiles/*.go"]
          deny:
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
        channel:
          files: ["**/channel/**/*.go", "**/channel/*.go", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/cases
        # The checker shares no search or linear programming with what it checks.
        verify:
          files: ["**/channel/verify/*.go", "!$test"]
          allow: [$gostd, github.com/tilecover/tilecover/channel$, github.com/tilecover/tilecover/exact]
        cases:
          files: ["**/cases/*.go", "**/channel/**/*.go"]
          deny:
            - pkg: github.com/tilecover/tilecover/reports
    errcheck:
      exclude-functions:
        - (io.Closer).Close
        - (*os.File).Close
        - os.RemoveAll
        - fmt.Fprintf
        - fmt.Fprintln
    forbidigo:
      # Libraries neither print nor exit.
      forbid:
        - pattern: ^(fmt\.Print.*|print|println|log\..*|os\.Exit|os\.Std(out|err))$
  exclusions:
    rules:
      - path: (^cmd/|^internal/cli/|^internal/bench/|^internal/dist/|_test\.go$)
        linters: [forbidigo]

formatters:
  enable: [gofmt, goimports]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
