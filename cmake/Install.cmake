# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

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
install(DIRECTORY reports/adapters DESTINATION ${CMAKE_INSTALL_DATADIR}/lpeg-verify)
install(DIRECTORY docs/ TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lpeg-verify developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "nodejs, graphviz, bash-completion")
include(CPack)
