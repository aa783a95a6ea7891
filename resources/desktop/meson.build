application_id = 'org.flankscope.Flankscope'
datadir = get_option('datadir')

install_data(application_id + '.desktop', install_dir: datadir / 'applications')
install_data(application_id + '.metainfo.xml', install_dir: datadir / 'metainfo')
install_data(application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: datadir / 'mime/packages',
)

# The page comes from running the program, which a build for another machine cannot do.
if meson.can_run_host_binaries() and get_option('b_sanitize') == 'none'
  custom_target('man-page',
    output: 'flankscope.1',
    command: [find_program('write-man-page'), flankscope],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

# A package, which installs under DESTDIR, leaves the caches to its package manager.
foreach tool, folder : {'update-desktop-database': 'applications', 'update-mime-database': 'mime'}
  if find_program(tool, required: false).found()
    meson.add_install_script('sh', '-c', '[ -n "$DESTDIR" ] || "$0" "$1"',
      tool, get_option('prefix') / datadir / folder,
    )
  endif
endforeach
