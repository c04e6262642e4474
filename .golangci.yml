version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gochecksumtype
    - unconvert
  # A default does not excuse a missing case, or a new construct would silently take it. A
  # switch that only picks out a few cases says so: with //exhaustive:ignore on an
  # enumeration, and on an expression by not going through syntax.Exhaustive.
  settings:
    exhaustive:
      default-signifies-exhaustive: false
      ignore-types:
        - github.com/alecthomas/chroma/v2.TokenType
    gochecksumtype:
      default-signifies-exhaustive: false
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
