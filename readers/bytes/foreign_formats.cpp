#include "readers/bytes/foreign_formats.hpp"

#include "readers/bytes/encoding.hpp"
#include "readers/input_error.hpp"
#include "readers/text/text.hpp"

#include <fmt/format.h>

#include <array>

namespace saddlepoint::readers {
namespace {

using namespace std::string_view_literals;

struct foreign_format {
  std::string_view signature, description, advice;
};

constexpr std::string_view save_as_csv = "save the sheet as CSV";
constexpr std::string_view from_hdf5 =
    "save the matrix as .npy, in Python: numpy.save('a.npy', h5py.File(FILE)[NAME][()])";

constexpr auto foreign_formats = std::to_array<foreign_format>({
    {"\x1F\x8B", "a gzip-compressed file",
     "unpack it on the way in: gzip -dc FILE | saddlepoint find -"},
    {"\xFD"
     "7zXZ",
     "an xz-compressed file", "unpack it on the way in: xz -dc FILE | saddlepoint find -"},
    {"\x28\xB5\x2F\xFD", "a zstd-compressed file",
     "unpack it on the way in: zstd -dc FILE | saddlepoint find -"},
    {"\x04\x22\x4D\x18", "an lz4-compressed file",
     "unpack it on the way in: lz4 -dc FILE | saddlepoint find -"},
    {"7z\xBC\xAF\x27\x1C", "a compressed 7z archive", "unpack it first: 7z x FILE"},
    {"\xD0\xCF\x11\xE0", "an Excel workbook (.xls) or another Office file", save_as_csv},
    {"\x89HDF\r\n", "an HDF5 file", from_hdf5},
    {"MATLAB 5.0 MAT-file", "a MATLAB .mat file",
     "export the matrix, in MATLAB: writematrix(A, 'a.csv')"},
    {"MATLAB 7.3 MAT-file", "a MATLAB .mat file (HDF5)",
     "export the matrix, in MATLAB: writematrix(A, 'a.csv')"},
    {"PAR1\x15", "a Parquet file",
     "export it as CSV, in Python: pandas.read_parquet(FILE).to_csv('a.csv')"},
    {"SQLite format 3\0"sv, "an SQLite database",
     "export the table: sqlite3 -csv -header FILE 'select ...' | saddlepoint find -"},
    {"%PDF-", "a PDF document", "copy the table into a text file"},
    {"EFG 2 ", "a Gambit game in extensive form (.efg)",
     "export its strategic form from Gambit as .nfg"},
});

[[noreturn]] void refuse(std::string_view description, std::string_view advice) {
  throw input_error(fmt::format("this is {}; {}", description, advice));
}

/// A zip archive shows what it is by the names of its first members.
[[noreturn]] void refuse_zip(std::string_view sample) {
  const auto mentions = [&](std::string_view name) {
    return sample.find(name) != std::string_view::npos;
  };
  if (mentions("xl/") || mentions("[Content_Types].xml") || mentions("docProps/")) {
    refuse("an Excel workbook (.xlsx)", save_as_csv);
  }
  if (mentions("opendocument")) {
    refuse("an OpenDocument spreadsheet (.ods)", save_as_csv);
  }
  if (mentions(".npy")) {
    refuse("a NumPy .npz archive",
           "take one array out of it: unzip -p FILE NAME.npy | saddlepoint find -");
  }
  refuse(
      "a compressed zip archive, or an .xlsx workbook",
      "save the sheet as CSV, or unpack it on the way in: unzip -p FILE NAME | saddlepoint find -");
}

}  // namespace

void refuse_foreign_formats(std::string_view sample, std::string_view skeleton, bool has_encoding) {
  for (const auto& [signature, description, advice] : foreign_formats) {
    if (sample.starts_with(signature)) {
      refuse(description, advice);
    }
  }
  if (sample.starts_with("PK\x03\x04")) {
    refuse_zip(sample);
  }
  if (sample.starts_with("BZh") && sample.find("1AY&SY") == 4) {
    refuse("a bzip2-compressed file",
           "unpack it on the way in: bzip2 -dc FILE | saddlepoint find -");
  }
  if (contains(sample, '\0') && !has_encoding && !wide_encoding(sample)) {
    refuse("binary data of an unknown kind, or text with a NUL byte in it",
           "save the matrix as CSV or .npy, or if it is text, name its encoding with --encoding");
  }
  for (const std::string_view markup : {"<?xml", "<!doctype", "<html", "<table"}) {
    if (skeleton.starts_with(markup)) {
      refuse("an HTML or XML document", "open it in a spreadsheet and save the table as CSV");
    }
  }
}

}  // namespace saddlepoint::readers
