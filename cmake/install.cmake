# The CMake package, the pkg-config file and the Debian package.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/saddlepoint)
write_basic_package_version_file(saddlepoint-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)

# Relative to the .pc file, so that `cmake --install --prefix` and moved trees work.
file(RELATIVE_PATH pkgconfig_to_include
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/saddlepoint.pc.in saddlepoint.pc @ONLY)

install(DIRECTORY include/saddlepoint TYPE INCLUDE COMPONENT library)
install(TARGETS saddlepoint EXPORT saddlepoint COMPONENT library)
install(EXPORT saddlepoint NAMESPACE saddlepoint:: FILE saddlepoint-targets.cmake
  DESTINATION ${package_dir} COMPONENT library)
install(FILES cmake/saddlepoint-config.cmake ${PROJECT_BINARY_DIR}/saddlepoint-config-version.cmake
  DESTINATION ${package_dir} COMPONENT library)
install(FILES ${PROJECT_BINARY_DIR}/saddlepoint.pc
  DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig COMPONENT library)
install(FILES LICENSE TYPE DOC RENAME copyright COMPONENT library)

# A component of its own, so that `library` stays the same for every processor.
if(SADDLEPOINT_BUILD_C)
  file(RELATIVE_PATH c_pkgconfig_to_include
    ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/saddlepoint-c.pc.in saddlepoint-c.pc @ONLY)

  install(FILES c/include/saddlepoint.h TYPE INCLUDE COMPONENT c)
  install(TARGETS saddlepoint_c EXPORT saddlepoint-c
    LIBRARY COMPONENT c ARCHIVE COMPONENT c RUNTIME COMPONENT c)
  install(EXPORT saddlepoint-c NAMESPACE saddlepoint:: FILE saddlepoint-c-targets.cmake
    DESTINATION ${package_dir} COMPONENT c)
  install(FILES ${PROJECT_BINARY_DIR}/saddlepoint-c.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT c)
endif()

if(PROJECT_IS_TOP_LEVEL AND SADDLEPOINT_BUILD_CLI)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The saddlepoint authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${SADDLEPOINT_BUILD_C})
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)
  # dpkg-shlibdeps sees only what is linked. Debian calls the package of libX.so.N libXN.
  get_property(loaded GLOBAL PROPERTY SADDLEPOINT_LOADED_LIBRARIES)
  list(TRANSFORM loaded REPLACE "^.*/(.*)\\.so\\.([0-9]+)$" "\\1\\2")
  list(JOIN loaded ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
  include(CPack)
endif()
