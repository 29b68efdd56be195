# The shared library holds all the inner ones, so a program that uses it needs no other headers.
add_library(lpeg_library SHARED library/compare.cpp library/lint.cpp library/matcher.cpp
            library/mutator.cpp library/options.cpp)
add_library(lpeg-verify::lpeg-verify ALIAS lpeg_library)
lpeg_configure(lpeg_library)
target_link_libraries(lpeg_library PRIVATE lpeg_workspace)
target_sources(lpeg_library PUBLIC FILE_SET HEADERS BASE_DIRS include
                                   FILES include/lpeg-verify/lpeg-verify.h)
# Programs stay compatible as source. Structs may grow, so the binary is tied to its minor version.
set_target_properties(lpeg_library PROPERTIES OUTPUT_NAME lpeg-verify EXPORT_NAME lpeg-verify
                      VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

add_library(lpeg_afl MODULE library/afl.cpp)
lpeg_configure(lpeg_afl)
target_link_libraries(lpeg_afl PRIVATE lpeg_library)
set_target_properties(lpeg_afl PROPERTIES OUTPUT_NAME lpeg-verify-afl INSTALL_RPATH "$ORIGIN")
