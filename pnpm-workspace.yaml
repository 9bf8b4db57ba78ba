packages:
  - packages/*
  - apps/*

# Every binary that we need ships inside its package, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
