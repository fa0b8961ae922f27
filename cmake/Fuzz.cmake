# Each test/fuzz/NAME_fuzz.c is a libFuzzer target, which bench/fuzz builds with
# UNWRITTEN_FUZZ. In any other build it is a test that replays its seeds.

file(GLOB fuzz_targets CONFIGURE_DEPENDS test/fuzz/*_fuzz.c)
foreach(source IN LISTS fuzz_targets)
  get_filename_component(target ${source} NAME_WE)
  add_executable(${target} ${source})
  set_target_properties(${target} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  target_link_libraries(${target} PRIVATE ir_reader)
  if(UNWRITTEN_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    string(REGEX REPLACE "_fuzz$" "" name ${target})
    file(GLOB seeds CONFIGURE_DEPENDS test/fuzz/seeds/${name}/*)
    target_sources(${target} PRIVATE test/fuzz/common/replay.c)
    add_test(NAME ${target} COMMAND ${target} ${seeds})
    set_tests_properties(${target} PROPERTIES LABELS unit)
  endif()
endforeach()

# The language server is a part of the command, not of the runtime.
target_include_directories(lsp_fuzz PRIVATE tools/unwritten)
target_link_libraries(lsp_fuzz PRIVATE loader ir_reader)
