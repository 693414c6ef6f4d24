packages:
  - packages/*
  - test
onlyBuiltDependencies: []
