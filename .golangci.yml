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
      # Imports run one way, down the tree in docs/architecture.md. Each layer is denied those above it.
      rules:
        base:
          files: ["${base-path}/internal/base/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/exact
            - pkg: github.com/tilecover/tilecover/internal/arith
            - pkg: github.com/tilecover/tilecover/internal/text
            - pkg: github.com/tilecover/tilecover/polytope
            - pkg: github.com/tilecover/tilecover/internal/engine
            - pkg: github.com/tilecover/tilecover/internal/settings
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        exact:
          files: ["${base-path}/exact/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/internal/arith
            - pkg: github.com/tilecover/tilecover/internal/text
            - pkg: github.com/tilecover/tilecover/polytope
            - pkg: github.com/tilecover/tilecover/internal/engine
            - pkg: github.com/tilecover/tilecover/internal/settings
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        arith:
          files: ["${base-path}/internal/arith/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/internal/text
            - pkg: github.com/tilecover/tilecover/polytope
            - pkg: github.com/tilecover/tilecover/internal/engine
            - pkg: github.com/tilecover/tilecover/internal/settings
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        text:
          files: ["${base-path}/internal/text/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/polytope
            - pkg: github.com/tilecover/tilecover/internal/engine
            - pkg: github.com/tilecover/tilecover/internal/settings
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        polytope:
          files: ["${base-path}/polytope/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/internal/engine
            - pkg: github.com/tilecover/tilecover/internal/settings
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        engine:
          files: ["${base-path}/internal/engine/**", "${base-path}/internal/settings/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/enumerate
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        enumerate:
          files: ["${base-path}/enumerate/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/tiles
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        tiles:
          files: ["${base-path}/tiles/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/channel
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        channel:
          files: ["${base-path}/channel/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/cases
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        cases:
          files: ["${base-path}/cases/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/reports
            - pkg: github.com/tilecover/tilecover/tools
        reports:
          files: ["${base-path}/reports/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/tools
        command:
          files: ["${base-path}/cmd/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/tools
        # Only package engine knows the engines. Reverse search is also used for its tree, by lrs's options and by jobs.
        door:
          files: ["!${base-path}/internal/engine/*.go", "!${base-path}/internal/engine/dd/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/internal/engine/dd
        front:
          files: ["${base-path}/tiles/**", "${base-path}/enumerate/**", "!$test"]
          deny:
            - pkg: github.com/tilecover/tilecover/internal/engine/rs
        # The checker shares no search or linear programming with what it checks.
        verify:
          files: ["${base-path}/channel/verify/**", "!$test"]
          allow: [$gostd, github.com/tilecover/tilecover/channel$, github.com/tilecover/tilecover/exact, github.com/tilecover/tilecover/channel/verify]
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
      - path: (^cmd/|^tools/(bench|dist)/|_test\.go$)
        linters: [forbidigo]

formatters:
  enable: [gofmt, goimports]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
