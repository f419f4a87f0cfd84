packages:
  - apps/*
  - packages/*
  - e2e
  - bench

# No dependency runs an install script. These ship their binaries as optional packages.
onlyBuiltDependencies: []
ignoredBuiltDependencies:
  - esbuild
  - workerd
  - '@bytecodealliance/wizer'

# The root's `prepare` is for npm, and would start the very set-up that runs pnpm.
ignoreScripts: true
# These are for the published package. A checkout has its Node in .cache/tools.
ignoredOptionalDependencies:
  - node-bin-darwin-*
  - node-darwin-*
  - node-linux-*
  - node-win-*

# Tests deploy Fastly's libraries, which name its 100 MB toolchain as a peer and never import it.
overrides:
  '@fastly/js-compute': '-'
