#include "readers/formats/arrays/mat_hdf5.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <utility>

#include "readers/bytes/byte_source.hpp"
#include "readers/formats/arrays/matio.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

using hdf5_id = std::int64_t;  // hid_t, from HDF5 1.10 on
/// Default properties, or all of a dataset.
constexpr hdf5_id hdf5_default = 0;
constexpr int most_axes = 32;

/// The build has no header of HDF5, so the arguments must have the types that the function takes.
template <class Result = hdf5_id, class... Arguments>
Result hdf5(const char* function, Arguments... arguments) {
  return loaded_matio().find<Result(Arguments...)>(function)(arguments...);
}

hdf5_id hdf5_type(core::element type) {
  using enum core::element;
  const bool is_signed = type == int8 || type == int16 || type == int32 || type == int64;
  const std::string name =
      type == float64   ? "DOUBLE"
      : type == float32 ? "FLOAT"
                        : fmt::format("{}INT{}", is_signed ? "" : "U", 8 * core::size_of(type));
  return *loaded_matio().find<hdf5_id>(fmt::format("H5T_NATIVE_{}_g", name).c_str());
}

/// A file, a group, a dataset, an attribute, a type or a shape; or nothing, if it failed to open.
class hdf5_object {
 public:
  explicit hdf5_object(hdf5_id opened) : id(opened), release_(opened >= 0 ? closer() : nullptr) {}
  hdf5_object(const hdf5_object&) = delete;
  hdf5_object& operator=(const hdf5_object&) = delete;
  ~hdf5_object() {
    if (release_ != nullptr) release_(id);
  }

  [[nodiscard]] bool exists() const { return id >= 0; }
  [[nodiscard]] hdf5_object child(const char* name) const {
    return hdf5_object(hdf5("H5Oopen", id, name, hdf5_default));
  }
  [[nodiscard]] hdf5_object attribute(const char* name) const {
    return hdf5_object(hdf5("H5Aopen", id, name, hdf5_default));
  }

  /// In MATLAB's order. Empty if this is no dataset.
  [[nodiscard]] std::vector<std::size_t> shape() const {
    const hdf5_object space(hdf5("H5Dget_space", id));
    std::array<std::uint64_t, most_axes> extents{};
    const int rank = hdf5<int>("H5Sget_simple_extent_dims", space.id, extents.data(), nullptr);
    return {extents.rend() - std::max(rank, 0), extents.rend()};
  }
  [[nodiscard]] double count() const {
    const std::vector<std::size_t> extents = shape();
    double product = extents.empty() ? 0 : 1;
    for (const std::size_t extent : extents) product *= static_cast<double>(extent);
    return product;
  }
  /// To read a dataset, HDF5 keeps a record of each chunk and unpacks one whole, however small the
  /// dataset is beside it.
  [[nodiscard]] double bytes_for_chunks() const {
    constexpr double record = 4096;
    std::array<std::uint64_t, most_axes> chunk{};
    const hdf5_object layout(hdf5("H5Dget_create_plist", id));
    const int rank = hdf5<int>("H5Pget_chunk", layout.id, int{most_axes}, chunk.data());
    const std::vector<std::size_t> extents = shape();
    if (rank <= 0 || std::cmp_not_equal(rank, extents.size())) return 0;
    double chunks = 1;
    auto bytes_each = static_cast<double>(
        hdf5<std::size_t>("H5Tget_size", hdf5_object(hdf5("H5Dget_type", id)).id));
    for (std::size_t k = 0; k < extents.size(); ++k) {
      const auto extent = static_cast<double>(std::max<std::uint64_t>(chunk[k], 1));
      chunks *= std::ceil(static_cast<double>(extents[extents.size() - 1 - k]) / extent);
      bytes_each *= extent;
    }
    return std::max(chunks * record, bytes_each);
  }
  [[nodiscard]] bool holds_pairs() const {
    constexpr int compound = 6;
    return hdf5<int>("H5Tget_class", hdf5_object(hdf5("H5Dget_type", id)).id) == compound;
  }
  [[nodiscard]] byte_source read(core::element type) const {
    byte_source entries(static_cast<std::size_t>(count()) * core::size_of(type));
    if (count() > 0 && hdf5<int>("H5Dread", id, hdf5_type(type), hdf5_default, hdf5_default,
                                 hdf5_default, entries.writable()) < 0) {
      refuse_damaged_mat("HDF5 cannot read the variable");
    }
    return entries;
  }

  const hdf5_id id;

 private:
  using release = int(hdf5_id);
  static release* closer() { return loaded_matio().find<release>("H5Idec_ref"); }

  release* release_;
};

hdf5_object open_hdf5(const char* path) {
  if (!loaded_matio().has("H5Fopen")) {
    throw input_error("a .mat file of version 7.3 needs HDF5, and this matio was built without it");
  }
  hdf5<int>("H5Eset_auto2", hdf5_default, nullptr, nullptr);  // or it would print its errors
  const hdf5_id opened = hdf5("H5Fopen", path, 0U, hdf5_default);
  if (opened < 0) refuse_damaged_mat("HDF5 cannot open it");
  return hdf5_object(opened);
}

template <class Number>
std::span<const Number> numbers_in(const byte_source& entries) {
  const std::string_view bytes = entries.bytes();
  return {reinterpret_cast<const Number*>(start_of(bytes)), bytes.size() / sizeof(Number)};
}

std::string matlab_class(const hdf5_object& variable) {
  const hdf5_object attribute = variable.attribute("MATLAB_class");
  const hdf5_object type(hdf5("H5Aget_type", attribute.id));
  std::array<char, 64> name{};
  if (hdf5<int>("H5Tis_variable_str", type.id) == 0 &&
      hdf5<std::uint64_t>("H5Aget_storage_size", attribute.id) < name.size()) {
    hdf5<int>("H5Aread", attribute.id, type.id, name.data());
  }
  return name[0] != '\0' ? name.data() : "object";
}

/// An empty array is stored as its shape. A sparse one is a group of three arrays.
mat_variable describe_in_hdf5(const hdf5_object& variable, const char* name) {
  mat_variable found{name, matlab_class(variable), variable.shape(), variable.holds_pairs(),
                     variable.bytes_for_chunks()};
  if (variable.attribute("MATLAB_object_decode").exists()) return {name, found.kind + " object"};
  if (variable.attribute("MATLAB_empty").exists()) {
    constexpr double small_dataset = 1e6;
    found.shape.clear();
    if (variable.count() != 2 || found.unpacked_bytes > small_dataset) return found;
    const byte_source extents = variable.read(core::element::uint64);
    found.shape = {numbers_in<std::uint64_t>(extents)[0], numbers_in<std::uint64_t>(extents)[1]};
    if (std::ranges::min(found.shape) > 0) found.shape.clear();
  } else if (const hdf5_object height = variable.attribute("MATLAB_sparse"); height.exists()) {
    std::uint64_t rows = UINT64_MAX;
    const hdf5_object space(hdf5("H5Aget_space", height.id));
    if (hdf5("H5Sget_simple_extent_npoints", space.id) == 1) {
      hdf5<int>("H5Aread", height.id, hdf5_type(core::element::uint64), &rows);
    }
    const double starts = variable.child("jc").count();
    if (rows >= UINT32_MAX || starts < 1 || starts >= UINT32_MAX) return {name, "vast sparse"};
    found = {name,
             "sparse",
             {rows, static_cast<std::size_t>(starts) - 1},
             variable.child("data").holds_pairs()};
    for (const auto& [array, bytes_each] : {std::pair{"data", 8}, {"ir", 4}, {"jc", 4}}) {
      const hdf5_object stored = variable.child(array);
      found.unpacked_bytes += std::max(bytes_each * stored.count(), stored.bytes_for_chunks());
    }
  } else if (found.is_sparse()) {
    found.kind = "object";
  }
  return found;
}

}  // namespace

std::vector<mat_variable> hdf5_outline(const char* path) {
  const hdf5_object root = open_hdf5(path);
  struct listing {
    std::vector<std::string> names;
    std::exception_ptr failure;  // No exception may pass through HDF5, which is C.
  } listed;
  const auto add = [](hdf5_id, const char* name, const void*, void* data) {
    listing& so_far = *static_cast<listing*>(data);
    try {
      // "#refs#" and "#subsystem#" hold the contents of cells and objects.
      if (*name != '#') so_far.names.emplace_back(name);
      require_few_variables(so_far.names.size());
      return 0;
    } catch (...) {
      so_far.failure = std::current_exception();
      return 1;
    }
  };
  const char* const iterate = loaded_matio().has("H5Literate2") ? "H5Literate2" : "H5Literate";
  constexpr int by_name = 0;
  constexpr int as_stored = 2;
  if (hdf5<int>(iterate, root.id, by_name, as_stored, nullptr, +add, &listed) < 0) {
    refuse_damaged_mat("HDF5 cannot list its variables");
  }
  if (listed.failure) std::rethrow_exception(listed.failure);
  std::vector<mat_variable> found;
  found.reserve(listed.names.size());
  for (const std::string& name : listed.names) {
    const hdf5_object variable = root.child(name.c_str());
    if (!variable.exists()) refuse_damaged_mat("HDF5 cannot open " + excerpt(name));
    found.push_back(describe_in_hdf5(variable, name.c_str()));
  }
  return found;
}

mat_entries read_from_hdf5(const char* path, const mat_variable& wanted) {
  const hdf5_object root = open_hdf5(path);
  const hdf5_object variable = root.child(wanted.name.c_str());
  if (const auto type = wanted.element()) {
    const file entries = file::of(variable.read(*type));
    return {entries.owner, *type, start_of(entries.bytes),
            entries.bytes.size() / core::size_of(*type)};
  }
  const auto arrays = std::make_shared<std::array<byte_source, 3>>(
      std::array{variable.child("data").read(core::element::float64),
                 variable.child("ir").read(core::element::uint32),
                 variable.child("jc").read(core::element::uint32)});
  const std::span<const double> values = numbers_in<double>((*arrays)[0]);
  return {arrays,
          core::element::float64,
          values.data(),
          values.size(),
          numbers_in<std::uint32_t>((*arrays)[1]),
          numbers_in<std::uint32_t>((*arrays)[2])};
}

}  // namespace saddlepoint::readers
