packages:
  - apps/*
  - packages/*
  - e2e

# No dependency runs an install script. These ship their binaries as optional packages.
onlyBuiltDependencies: []
ignoredBuiltDependencies:
  - esbuild
  - '@bytecodealliance/wizer'
