version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert]
  settings:
    errcheck:
      # It keeps its first error for Flush.
      exclude-functions: ["(*bufio.Writer).Write", "(*bufio.Writer).WriteString"]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
