find_package(EXPAT REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(muparser REQUIRED)
find_package(ZLIB REQUIRED)
find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

saddlepoint_add_library(saddlepoint_readers -O3 *.cpp)
saddlepoint_optimise_always(saddlepoint_readers)

# A library that is loaded when a file needs it, from where it is found now. Without it, the program
# refuses such files and says why.
function(saddlepoint_load_on_demand name library header formats)
  set(macro SADDLEPOINT_${name})
  option(SADDLEPOINT_WITH_${name} "Read ${formats}, if lib${library} is found" ON)
  find_path(${macro}_INCLUDE_DIR ${header})
  find_library(${macro}_LIBRARY ${CMAKE_SHARED_LIBRARY_PREFIX}${library}${CMAKE_SHARED_LIBRARY_SUFFIX})
  if(NOT SADDLEPOINT_WITH_${name})
    return()
  elseif(NOT ${macro}_INCLUDE_DIR OR NOT ${macro}_LIBRARY)
    message(WARNING "lib${library} was not found, so the program will not read ${formats}. "
                    "-DSADDLEPOINT_WITH_${name}=OFF silences this.")
    return()
  endif()
  file(REAL_PATH ${${macro}_LIBRARY} path)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*$" "\\1" path ${path})
  target_include_directories(saddlepoint_readers SYSTEM PRIVATE ${${macro}_INCLUDE_DIR})
  target_compile_definitions(saddlepoint_readers PRIVATE ${macro}="${path}")
  set_property(GLOBAL APPEND PROPERTY SADDLEPOINT_LOADED_LIBRARIES ${path})
endfunction()
saddlepoint_load_on_demand(LIBARCHIVE archive archive.h ".xlsx, .ods, .npz, xz, zstd, bzip2 or lz4")
saddlepoint_load_on_demand(MATIO matio matio.h "MATLAB's .mat files")

target_include_directories(saddlepoint_readers PUBLIC ${GMPXX_INCLUDE_DIR})
target_link_libraries(saddlepoint_readers
  PUBLIC saddlepoint_sources fmt::fmt ${GMPXX_LIBRARY} ${GMP_LIBRARY}
  PRIVATE EXPAT::EXPAT FastFloat::fast_float Iconv::Iconv muparser::muparser ZLIB::ZLIB
          ${CMAKE_DL_LIBS})
