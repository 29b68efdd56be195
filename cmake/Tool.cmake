find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)

lpeg_sources(cli_sources cli)
lpeg_program(lpeg-verify SOURCES ${cli_sources} LINKS lpeg_conform lpeg_parsers lpeg_workspace CLI11::CLI11)
# CLI11's header takes longer to compile than all the commands together.
set_source_files_properties(cli/command.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The tool finds the adapters from its own place, so an installation can be moved.
file(RELATIVE_PATH adapters ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/lpeg-verify/adapters)
target_compile_definitions(lpeg-verify PRIVATE LPEG_VERSION="${PROJECT_VERSION}"
                                               LPEG_ADAPTERS="${adapters}")
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/reports/adapters ${PROJECT_BINARY_DIR}/adapters SYMBOLIC)

add_custom_command(OUTPUT lpeg-verify.1 DEPENDS lpeg-verify packaging/man-page.sh VERBATIM
                   COMMAND ${PROJECT_SOURCE_DIR}/packaging/man-page.sh $<TARGET_FILE:lpeg-verify>
                           lpeg-verify.1)
add_custom_target(lpeg_installable ALL DEPENDS lpeg-verify.1 lpeg_library lpeg_afl)
