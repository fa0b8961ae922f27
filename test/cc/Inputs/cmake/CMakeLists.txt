cmake_minimum_required(VERSION 3.20)
project(ports C)
include(CheckCSourceCompiles)
check_c_source_compiles("int main(void) { int unset; return unset + 1; }"
                        SLOPPY_PROBE FAIL_REGEX "warning")
add_library(parse SHARED parse.c digit.c)
set_target_properties(parse PROPERTIES VERSION 1.2.3 SOVERSION 1)
add_executable(ports main.c)
target_link_libraries(ports parse)
