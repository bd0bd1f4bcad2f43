// NumPy's .npy, searched where it is mapped, and .npz, which is a zip archive of those.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "readers/bytes/zip_archive.hpp"
#include "readers/format.hpp"
#include "readers/formats/arrays/npy_header.hpp"
#include "readers/formats/parts.hpp"

namespace saddlepoint::readers {
namespace {

core::block block_of(const npy_array& array) {
  const auto bytes = [&](std::size_t entries) {
    return static_cast<std::ptrdiff_t>(entries * array.type.size);
  };
  return {*core::element_of(array.type.kind, array.type.size),
          start_of(array.entries),
          array.rows,
          array.columns,
          bytes(array.column_major ? 1 : array.columns),
          bytes(array.column_major ? array.rows : 1),
          array.type.byte_order != std::endian::native};
}

contents open_npy(const file& input, const read_options& /*options*/) {
  const npy_array array = parse_npy(input.bytes);
  stored_array result{input, block_of(array)};
  result.notes.push_back(
      {fmt::format("{} in {} order", name(array.type), array.column_major ? "Fortran" : "C")});
  if (array.trailing_bytes != 0) {
    result.notes.push_back({fmt::format("ignored {} bytes after the array", array.trailing_bytes)});
  }
  return result;
}

part npz_part(zip_archive& archive, const zip_archive::member& member) {
  std::string_view variable = member.name;
  take_suffix(variable, ".npy");
  part result{std::string(variable), "no array of numbers"};
  archive.peek(member, [&](std::string_view start) {
    try {
      const auto [shape, type] = outline_of_npy(start);
      if (!type) return;
      result.summary =
          shape.empty() ? "a scalar" : fmt::format("{} {}", fmt::join(shape, " x "), name(*type));
      if (shape.size() == 2) result.rank = fitness_of_array(shape[0], shape[1]);
    } catch (const input_error& error) {
      result.summary = error.what();
    }
  });
  return result;
}

contents open_npz(const file& input, const read_options& options) {
  zip_archive archive(input, options);
  if (!options.variable && archive.find("format.npy") != nullptr &&
      archive.find("shape.npy") != nullptr && archive.find("data.npy") != nullptr) {
    throw input_error(
        "this is a sparse matrix of SciPy's; save it for Matrix Market, in Python: "
        "scipy.io.mmwrite('a.mtx', scipy.sparse.load_npz(FILE))");
  }
  std::vector<part> parts;
  for (const zip_archive::member& each : archive.members()) {
    parts.push_back(npz_part(archive, each));
  }
  std::vector<note> notes;
  const std::size_t chosen = choose_part(parts, "variable", options.variable, notes);
  const file member = archive.extract(archive.members()[chosen]);
  return stored_array{member, block_of(parse_npy(member.bytes)), std::move(notes)};
}

}  // namespace

extern constexpr format npy_format{
    .name = "npy",
    .recognises = [](std::string_view bytes) { return bytes.starts_with(npy_magic); },
    .open = open_npy};

extern constexpr format npz_format{
    .name = "npz",
    .recognises =
        [](std::string_view bytes) {
          return zip_archive::holds(bytes,
                                    [](std::string_view name) { return name.ends_with(".npy"); });
        },
    .open = open_npz,
    .part_flag = "--variable"};

}  // namespace saddlepoint::readers
