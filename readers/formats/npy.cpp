// A .npy file, searched where it is mapped.
#include <fmt/format.h>

#include <utility>

#include "core/sources/array_source.hpp"
#include "core/sources/mapped_source.hpp"
#include "readers/formats/npy_header.hpp"
#include "readers/input.hpp"
#include "readers/numbers/placing.hpp"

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

class npy_input final : public input {
 public:
  npy_input(byte_source bytes, const std::string& path) : bytes_(std::move(bytes)) {
    const npy_array array = parse_npy(bytes_.bytes());
    about_ = {.format = "npy",
              .rows = {array.rows},
              .columns = {array.columns},
              .notes = {fmt::format("{} in {} order", name(array.type),
                                    array.column_major ? "Fortran" : "C")},
              .was_read_whole = !bytes_.is_mapped(),
              .is_array = true};
    if (array.trailing_bytes != 0) {
      about_.notes.push_back(fmt::format("ignored {} bytes after the array", array.trailing_bytes));
    }
    const core::block entries = block_of(array);
    scale_ = core::zero_of(entries.type).scale;
    entries_ = bytes_.is_mapped() ? core::mapped_source(entries, path)
                                  : std::make_unique<core::array_source>(entries);
  }
  // The source gives its last advice while the file is still mapped.
  ~npy_input() override { entries_.reset(); }

  core::key_position place(std::string_view number) override {
    return place_in_scale(number, scale_);
  }

 private:
  byte_source bytes_;
  core::scale scale_;
};

std::unique_ptr<input> open_npy(byte_source bytes, const std::string& path,
                                const read_options& given) {
  if (first_table_flag(given) || given.encoding || given.missing) {
    throw input_error("this is a .npy file, and of the reading flags only --format applies to one");
  }
  return std::make_unique<npy_input>(std::move(bytes), path);
}

}  // namespace

extern constexpr format npy_format{
    .name = "npy",
    .recognises = [](std::string_view start) { return start.starts_with(npy_magic); },
    .open = open_npy};

}  // namespace saddlepoint::readers
