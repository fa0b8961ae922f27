# What runtime/report/ needs from the build: the files of the HTML page, and the
# release's number. The number does not come from config.h, which differs among
# LLVM versions and would keep a compiler cache from sharing these objects.

foreach(kind html css js)
  embed_text(runtime uw_page_${kind} runtime/report/page/page.${kind})
endforeach()

set_property(SOURCE runtime/report/html.c runtime/report/json.c
                    runtime/report/sarif.c
             APPEND PROPERTY COMPILE_DEFINITIONS
             UW_VERSION="${PROJECT_VERSION}")
