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
