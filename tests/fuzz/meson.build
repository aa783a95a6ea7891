fuzzed_dep = declare_dependency(sources: files('readers.c'), dependencies: model_dep)

# `./dev fuzz` builds it, with clang.
executable('fuzz', 'fuzz.c',
  build_by_default: false,
  dependencies: fuzzed_dep,
  link_args: '-fsanitize=fuzzer',
)
