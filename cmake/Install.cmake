# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

# The relocatable packages put the libraries that they bundle in this folder. Unlike a RUNPATH, an
# RPATH also holds for what those libraries need in turn.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  file(RELATIVE_PATH bundled ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/lpeg-verify)
  set_target_properties(lpeg-verify PROPERTIES INSTALL_RPATH "$ORIGIN/${bundled}")
  set_target_properties(lpeg_library PROPERTIES INSTALL_RPATH "$ORIGIN/lpeg-verify")
  target_link_options(lpeg-verify PRIVATE LINKER:--disable-new-dtags)
  target_link_options(lpeg_library PRIVATE LINKER:--disable-new-dtags)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lpeg-verify)
install(TARGETS lpeg-verify)
install(TARGETS lpeg_afl LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
install(TARGETS lpeg_library EXPORT lpeg-verify-config FILE_SET HEADERS
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT lpeg-verify-config NAMESPACE lpeg-verify:: DESTINATION ${package_folder})
write_basic_package_version_file(lpeg-verify-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/lpeg-verify-config-version.cmake DESTINATION ${package_folder})

install(FILES ${PROJECT_BINARY_DIR}/lpeg-verify.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash RENAME lpeg-verify
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES packaging/completion.zsh RENAME _lpeg-verify
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(FILES packaging/completion.fish RENAME lpeg-verify.fish
        DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
install(DIRECTORY reports/adapters DESTINATION ${CMAKE_INSTALL_DATADIR}/lpeg-verify)
install(DIRECTORY docs/ TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lpeg-verify developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "nodejs, graphviz, bash-completion")
include(CPack)
