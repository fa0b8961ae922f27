# libunwritten-analysis: unwritten/analysis.h for programs outside this tree. It
# is a shared library, so that it shows its own functions alone and brings what
# it needs of LLVM. It loads inputs with the command's code.

set(loader_sources ${command_sources})
list(FILTER loader_sources EXCLUDE REGEX "/tools/unwritten/main\\.c$")
add_library(loader STATIC ${loader_sources})
set_target_properties(loader PROPERTIES OUTPUT_NAME unwritten-loader)
target_link_libraries(loader PRIVATE ir_reader config)

add_library(analysis SHARED tools/unwritten/problems/library.c
                            runtime/supergraph/api/solution.c)
set_target_properties(analysis PROPERTIES
  OUTPUT_NAME unwritten-analysis SOVERSION 0 INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(analysis PRIVATE loader ir_reader)
target_link_options(analysis PRIVATE
  LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/analysis.map)
add_dependencies(product analysis)

# Its clients among the tests: the tutorial's checker, and a unit test.
if(TARGET api_client_test)
  set_property(TARGET api_client_test PROPERTY LINK_LIBRARIES
               analysis PkgConfig::CMOCKA)
endif()
if(BUILD_TESTING)
  add_executable(closed-fd docs/examples/closed-fd/checker.c)
  target_link_libraries(closed-fd PRIVATE analysis)
endif()
