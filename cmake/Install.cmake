# What `cmake --install` and CPack lay out. The tree can be moved: the commands
# find each other and the plugin from their own place, so bin/ and lib/ keep
# those names on every system.

include(CMakePackageConfigHelpers)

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

install(TARGETS ifds EXPORT ifds ARCHIVE DESTINATION lib
        INCLUDES DESTINATION include)
install(DIRECTORY include/ifds DESTINATION include)
install(EXPORT ifds NAMESPACE ifds:: FILE ifds-targets.cmake
        DESTINATION lib/cmake/ifds)
write_basic_package_version_file(generated/ifds-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
install(FILES cmake/ifds-config.cmake
              ${PROJECT_BINARY_DIR}/generated/ifds-config-version.cmake
        DESTINATION lib/cmake/ifds)
configure_file(cmake/ifds.pc.in generated/ifds.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/generated/ifds.pc DESTINATION lib/pkgconfig)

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
