# The tests. Each test/AREA/NAME_test.c is a cmocka program, built with the
# files in test/AREA/common/. Each test/tools/NAME.c is a program for lit tests
# to run. Everything else under test/ is for lit, which bin/run-lit starts.

pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
if(NOT CMOCKA_FOUND)
  message(STATUS "The unit tests are left out: cmocka is not installed")
endif()

function(add_unit_test source)
  get_filename_component(name ${source} NAME_WE)
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(area ${folder} NAME)
  set(target ${area}_${name})
  sources_in(common ${folder}/common)
  add_executable(${target} ${source} ${common})
  set_target_properties(${target} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  if(area MATCHES "^(support|ifds)$")
    target_link_libraries(${target} PRIVATE ifds PkgConfig::CMOCKA)
  else()
    target_link_libraries(${target} PRIVATE ir_reader PkgConfig::CMOCKA)
  endif()
  add_test(NAME ${target} COMMAND ${target} WORKING_DIRECTORY ${folder})
  file(STRINGS ${source} threaded REGEX "threads|parallel")
  set(labels unit)
  if(threaded)
    list(APPEND labels threads)
  endif()
  set_tests_properties(${target} PROPERTIES LABELS "${labels}")
endfunction()

if(CMOCKA_FOUND)
  file(GLOB unit_tests CONFIGURE_DEPENDS test/*/*_test.c)
  foreach(source IN LISTS unit_tests)
    add_unit_test(${source})
  endforeach()
  target_link_options(ifds_memory_test PRIVATE
                      LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endif()

# Clients of libifds that lit tests run.
add_executable(ifds-tutorial docs/examples/tutorial.c)
add_executable(ifds-from-cxx test/ifds/Inputs/from_cxx.cpp)
target_link_libraries(ifds-tutorial PRIVATE ifds)
target_link_libraries(ifds-from-cxx PRIVATE ifds)

file(GLOB test_tools CONFIGURE_DEPENDS test/tools/*.c)
foreach(source IN LISTS test_tools)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ir_reader)
endforeach()

add_test(NAME install
         COMMAND ${PROJECT_SOURCE_DIR}/test/install/run.sh ${LLVM_MAJOR}
                 -DUNWRITTEN_WERROR=${UNWRITTEN_WERROR}
                 -DUNWRITTEN_LLVM_CONFIG=${UNWRITTEN_LLVM_CONFIG})
set_tests_properties(install PROPERTIES LABELS install SKIP_RETURN_CODE 77)

# The system's Python comes first, since only it sees the system's modules.
find_program(Python3_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python3 COMPONENTS Interpreter)
find_file(LIT NAMES lit.py lit NO_CACHE NO_DEFAULT_PATH
          PATHS ${LLVM_BINDIR} ${LLVM_PREFIX}/build/utils/lit)
find_program(LIT lit NO_CACHE)
if(NOT LIT OR NOT Python3_FOUND)
  message(STATUS "The lit tests are left out: lit or Python is not installed")
  return()
endif()

# Clang and opt can load a sanitized plugin only after the sanitizer's runtime.
if(UNWRITTEN_SANITIZE MATCHES "address|thread")
  string(SUBSTRING ${CMAKE_MATCH_0} 0 1 initial)
  set(runtime_name lib${initial}san.so)
  if(CMAKE_C_COMPILER_ID MATCHES Clang)
    set(runtime_name libclang_rt.${initial}san-${CMAKE_SYSTEM_PROCESSOR}.so)
  endif()
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${runtime_name}
                  OUTPUT_VARIABLE SANITIZER_RUNTIME
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()

configure_file(test/lit.site.cfg.py.in test/lit.site.cfg.py @ONLY)
configure_file(cmake/run-lit.in bin/run-lit @ONLY)
add_test(NAME lit COMMAND ${PROJECT_BINARY_DIR}/bin/run-lit)
set_tests_properties(lit PROPERTIES LABELS lit)
