cmake_minimum_required(VERSION 3.21)
project(unwritten VERSION 0.1.0 LANGUAGES C CXX)

set(UNWRITTEN_LLVM_VERSION "" CACHE STRING
    "The major version of LLVM to build for; the newest installed if empty")
set(UNWRITTEN_LLVM_CONFIG "" CACHE FILEPATH
    "The llvm-config of an LLVM that is installed in an unusual place")
set(UNWRITTEN_SANITIZE "" CACHE STRING
    "Sanitizers to build with, as in address,undefined")
option(UNWRITTEN_WERROR "Make compiler warnings errors" OFF)
option(BUILD_TESTING "Build the tests" ON)

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "The kind of build" FORCE)
endif()

add_compile_options(-Wall -Wextra -fno-semantic-interposition)
add_compile_definitions(_GNU_SOURCE)
include_directories(include runtime)
if(UNWRITTEN_WERROR)
  add_compile_options(-Werror)
endif()
if(UNWRITTEN_SANITIZE)
  add_compile_options(-fsanitize=${UNWRITTEN_SANITIZE}
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${UNWRITTEN_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
pkg_check_modules(ELF REQUIRED IMPORTED_TARGET libelf)
include(cmake/LLVM.cmake)
include(cmake/Embed.cmake)

# The C files below the given folders.
function(sources_in result)
  list(TRANSFORM ARGN APPEND /*.c)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

sources_in(ifds_sources runtime/support runtime/ifds)
add_library(ifds STATIC ${ifds_sources})
target_link_libraries(ifds PUBLIC Threads::Threads)

# Nothing here depends on LLVM, so a compiler cache shares these objects among
# the builds for several versions.
sources_in(runtime_sources runtime/program runtime/memory runtime/supergraph
           runtime/problems runtime/paths runtime/checker runtime/report
           runtime/driver)
add_library(runtime STATIC ${runtime_sources})
set_target_properties(runtime PROPERTIES OUTPUT_NAME unwritten-runtime)
target_link_libraries(runtime PUBLIC ifds PkgConfig::JANSSON PkgConfig::ZSTD
                                    PkgConfig::ELF)
include(cmake/Report.cmake)
foreach(name libc zlib openssl sqlite curl glib ncurses python freertos linux)
  embed_text(runtime uw_${name}_models models/${name}.models)
endforeach()

configure_file(cmake/config.h.in generated/config.h)
add_library(config INTERFACE)
target_include_directories(config INTERFACE ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(runtime PRIVATE config)

file(GLOB lowering_sources CONFIGURE_DEPENDS pass/*.c pass/*.cpp)
list(FILTER lowering_sources EXCLUDE REGEX "/pass/plugin\\.cpp$")
add_library(lowering STATIC ${lowering_sources})
set_target_properties(lowering PROPERTIES OUTPUT_NAME unwritten-lowering)
target_link_libraries(lowering PUBLIC runtime PRIVATE config llvm_headers)

# What a program links to read IR. The driver and the lowering call each other.
add_library(ir_reader INTERFACE)
target_link_libraries(ir_reader INTERFACE runtime lowering llvm_library)
target_link_options(ir_reader INTERFACE LINKER:-u,uw_bitcode_assembly)

# The plugin takes LLVM's symbols from the process that loads it.
add_library(plugin MODULE pass/plugin.cpp)
set_target_properties(plugin PROPERTIES OUTPUT_NAME unwritten)
target_link_libraries(plugin PRIVATE lowering runtime lowering llvm_headers
                                     config)
target_link_options(plugin PRIVATE
  LINKER:--version-script=${PROJECT_SOURCE_DIR}/pass/plugin.map)

sources_in(command_sources tools/unwritten)
add_executable(unwritten ${command_sources})
target_link_libraries(unwritten PRIVATE ir_reader config)

# The wrapper starts for every compile, so it does not load LLVM.
sources_in(wrapper_sources tools/unwritten-cc)
add_executable(unwritten-cc ${wrapper_sources})
target_link_libraries(unwritten-cc PRIVATE runtime config)
add_custom_command(TARGET unwritten-cc POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink unwritten-cc
          $<TARGET_FILE_DIR:unwritten-cc>/unwritten-c++)

# All that is installed, and no test.
add_custom_target(product DEPENDS unwritten unwritten-cc plugin ifds)

if(BUILD_TESTING)
  enable_testing()
  include(cmake/Tests.cmake)
  include(cmake/Fuzz.cmake)
endif()
include(cmake/Install.cmake)
