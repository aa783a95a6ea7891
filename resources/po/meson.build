extract_strings = find_program('extract-strings')
pot = custom_target('pot',
  output: ['flankscope.pot', 'POTFILES'],
  command: [extract_strings, '@OUTDIR@'],
  build_always_stale: true,
)
alias_target('flankscope-pot', pot)

foreach language : import('fs').read('LINGUAS').split('\n')
  if language != '' and not language.startswith('#')
    catalogue = custom_target(language + '.mo',
      input: language + '.po',
      output: language + '.mo',
      command: [find_program('msgfmt'), '--check-format', '-o', '@OUTPUT@', '@INPUT@'],
      build_by_default: true,
    )
    meson.add_install_script('sh', '-c',
      'install -Dm644 "$1" "$MESON_INSTALL_DESTDIR_PREFIX/$2/LC_MESSAGES/flankscope.mo"',
      'sh', catalogue, get_option('localedir') / language,
    )
  endif
endforeach
