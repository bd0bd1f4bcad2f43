// matio 1.5.23 drops the last letter of a class name that has no room for a NUL after it, which is
// how h5py and hdf5storage write them. So the name is read again, with the HDF5 that matio loaded.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "readers/bytes/shared_library.hpp"

namespace saddlepoint::readers {

/// Of a variable in a file of version 7.3; empty if it has none.
inline std::string class_in_hdf5(const shared_library& matio, const char* path,
                                 const char* variable) {
  using id = std::int64_t;  // hid_t, from HDF5 1.10 on
  const id file = matio.find<id(const char*, unsigned, id)>("H5Fopen")(path, 0, 0);
  const id attribute = matio.find<id(id, const char*, const char*, id, id)>("H5Aopen_by_name")(
      file, variable, "MATLAB_class", 0, 0);
  std::array<char, 16> name{};
  if (attribute >= 0) {
    const id type = matio.find<id(id)>("H5Aget_type")(attribute);
    if (matio.find<std::uint64_t(id)>("H5Aget_storage_size")(attribute) < name.size()) {
      matio.find<int(id, id, void*)>("H5Aread")(attribute, type, name.data());
    }
    matio.find<int(id)>("H5Tclose")(type);
    matio.find<int(id)>("H5Aclose")(attribute);
  }
  matio.find<int(id)>("H5Fclose")(file);
  return name.data();
}

}  // namespace saddlepoint::readers
