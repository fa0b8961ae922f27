# Picks the LLVM to build for: the newest complete one, unless the user names a
# version or an llvm-config. Sets LLVM_VERSION, LLVM_MAJOR, LLVM_PREFIX and
# LLVM_BINDIR, and defines the targets llvm_headers and llvm_library.
#
# It asks llvm-config, because LLVM's CMake package needs every optional part of
# LLVM to be installed.

set(supported_llvm_versions 22 21 20 19 18 17 16 15 14)

function(ask_llvm result config)
  execute_process(COMMAND ${config} ${ARGN} OUTPUT_VARIABLE answer
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  set(${result} "${answer}" PARENT_SCOPE)
endfunction()

# Whether `config` belongs to LLVM `major`, with its headers, Clang and opt.
function(llvm_is_complete result config major)
  ask_llvm(version ${config} --version)
  ask_llvm(bindir ${config} --bindir)
  ask_llvm(includedir ${config} --includedir)
  if(version MATCHES "^${major}\\." AND EXISTS ${includedir}/llvm-c/Core.h
     AND EXISTS ${bindir}/clang AND EXISTS ${bindir}/opt)
    set(${result} TRUE PARENT_SCOPE)
  else()
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()

function(find_llvm_config result)
  set(majors ${supported_llvm_versions})
  if(UNWRITTEN_LLVM_VERSION)
    set(majors ${UNWRITTEN_LLVM_VERSION})
  endif()
  foreach(major IN LISTS majors)
    foreach(config llvm-config-${major} /usr/lib/llvm-${major}/bin/llvm-config
                   llvm-config)
      llvm_is_complete(complete ${config} ${major})
      if(complete)
        set(${result} ${config} PARENT_SCOPE)
        return()
      endif()
    endforeach()
  endforeach()
  list(JOIN majors ", " wanted)
  message(FATAL_ERROR
    "Found no LLVM ${wanted} with its headers, clang and opt. With apt, "
    "install llvm-N-dev and clang-N; for one in an unusual place, set "
    "UNWRITTEN_LLVM_CONFIG.")
endfunction()

set(llvm_config ${UNWRITTEN_LLVM_CONFIG})
if(NOT llvm_config)
  find_llvm_config(llvm_config)
endif()

ask_llvm(LLVM_VERSION ${llvm_config} --version)
if(NOT LLVM_VERSION MATCHES "^([0-9]+)\\.")
  message(FATAL_ERROR "${llvm_config} does not give a version of LLVM.")
endif()
set(LLVM_MAJOR ${CMAKE_MATCH_1})
ask_llvm(LLVM_PREFIX ${llvm_config} --prefix)
ask_llvm(LLVM_BINDIR ${llvm_config} --bindir)
ask_llvm(llvm_includedir ${llvm_config} --includedir)
ask_llvm(llvm_libdir ${llvm_config} --libdir)
ask_llvm(llvm_libraries ${llvm_config} --libs --system-libs)
separate_arguments(llvm_libraries UNIX_COMMAND "${llvm_libraries}")
message(STATUS "Building for LLVM ${LLVM_VERSION} in ${LLVM_PREFIX}")
if(NOT LLVM_MAJOR IN_LIST supported_llvm_versions)
  message(WARNING "LLVM ${LLVM_MAJOR} is not a tested version.")
endif()

add_library(llvm_headers INTERFACE)
target_include_directories(llvm_headers SYSTEM INTERFACE ${llvm_includedir})
# Debug information for LLVM's templates doubles the time that they compile in.
target_compile_options(llvm_headers INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions;-fno-rtti;-g1>")

# The command starts at every link, and loading LLVM's shared library takes a
# third of a small check. So it takes the few parts that it needs from LLVM's
# archives, where those are installed and link.
function(find_llvm_archives result)
  ask_llvm(archives ${llvm_config} --link-static --libfiles irreader bitwriter
           analysis target)
  ask_llvm(others ${llvm_config} --link-static --system-libs)
  separate_arguments(libraries UNIX_COMMAND "${archives} ${others}")
  set(CMAKE_REQUIRED_INCLUDES ${llvm_includedir})
  set(CMAKE_REQUIRED_LIBRARIES ${libraries})
  set(CMAKE_REQUIRED_LINK_OPTIONS -L${llvm_libdir})
  set(CMAKE_REQUIRED_QUIET ON)
  string(MD5 key "${libraries}")
  if(archives)
    check_cxx_source_compiles("#include <llvm-c/Core.h>
      int main() { return !LLVMContextCreate(); }" llvm_archives_link_${key})
  endif()
  if(NOT llvm_archives_link_${key})
    set(libraries ${llvm_libraries})
  endif()
  set(${result} ${libraries} PARENT_SCOPE)
endfunction()

include(CheckCXXSourceCompiles)
find_llvm_archives(llvm_archives)

# The tests are many, and link sooner with the shared library.
set(for_command "$<STREQUAL:$<TARGET_PROPERTY:NAME>,unwritten>")
add_library(llvm_library INTERFACE)
target_link_directories(llvm_library INTERFACE ${llvm_libdir})
target_link_libraries(llvm_library INTERFACE
  "$<${for_command}:${llvm_archives}>"
  "$<$<NOT:${for_command}>:${llvm_libraries}>")
target_link_options(llvm_library INTERFACE LINKER:--as-needed
                    $<${for_command}:LINKER:--gc-sections>)
