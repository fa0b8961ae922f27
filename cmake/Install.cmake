# What `cmake --install` and CPack lay out. The tree can be moved: the commands
# find each other and the plugin from their own place, so bin/ and lib/ keep
# those names on every system.

include(CMakePackageConfigHelpers)
include(cmake/Analysis.cmake)

# The command keeps its way to LLVM's library, which is not ours to move.
set_target_properties(unwritten PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS unwritten unwritten-cc RUNTIME DESTINATION bin)
install(PROGRAMS ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/unwritten-c++ DESTINATION bin)
install(TARGETS plugin LIBRARY DESTINATION lib)
install(DIRECTORY models DESTINATION share/unwritten)
install(DIRECTORY docs/man/ DESTINATION share/man/man1)
install(FILES tools/completion/unwritten
        DESTINATION share/bash-completion/completions)
install(DIRECTORY docs DESTINATION share/doc/unwritten PATTERN man EXCLUDE)

# Installs a library's target, for find_package(PACKAGE) and `pkg-config MODULE`.
function(install_library target package module)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  install(TARGETS ${target} EXPORT ${package} ARCHIVE DESTINATION lib
          LIBRARY DESTINATION lib INCLUDES DESTINATION include)
  install(EXPORT ${package} NAMESPACE ${package}:: FILE ${package}-targets.cmake
          DESTINATION lib/cmake/${package})
  write_basic_package_version_file(generated/${package}-config-version.cmake
                                   COMPATIBILITY AnyNewerVersion)
  install(FILES cmake/${package}-config.cmake
                ${generated}/${package}-config-version.cmake
          DESTINATION lib/cmake/${package})
  configure_file(cmake/${module}.pc.in generated/${module}.pc @ONLY)
  install(FILES ${generated}/${module}.pc DESTINATION lib/pkgconfig)
endfunction()

install_library(ifds ifds ifds)
install(DIRECTORY include/ifds DESTINATION include)
install_library(analysis unwritten unwritten-analysis)
install(FILES include/unwritten/analysis.h DESTINATION include/unwritten)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The unwritten project" CACHE STRING
    "The maintainer that the Debian package names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY
    "finds reads of uninitialized memory in C")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A Clang ${LLVM_MAJOR} plugin, a compiler wrapper and a command that follow
uninitialized memory across functions and files, and libifds, the library for
interprocedural data-flow analysis that they are built on.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_RELEASE llvm${LLVM_MAJOR})
# The plugin loads only into the major version that it was built for.
set(CPACK_DEBIAN_PACKAGE_DEPENDS clang-${LLVM_MAJOR})
set(CPACK_DEBIAN_PACKAGE_SUGGESTS llvm-${LLVM_MAJOR})
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
