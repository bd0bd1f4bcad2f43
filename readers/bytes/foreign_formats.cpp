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

constexpr std::string_view from_hdf5 =
    "save the matrix as .npy, in Python: numpy.save('a.npy', h5py.File(FILE)[NAME][()])";

constexpr auto foreign_formats = std::to_array<foreign_format>({
    {"7z\xBC\xAF\x27\x1C", "a compressed 7z archive", "unpack it first: 7z x FILE"},
    {"PK\x03\x04", "a zip archive, and no workbook or .npz file",
     "unpack it on the way in: unzip -p FILE NAME | saddlepoint find -"},
    {"\x89HDF\r\n", "an HDF5 file", from_hdf5},
    {"Octave-1-", "a file in Octave's own binary format",
     "save it again, in Octave: save -v7 a.mat"},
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

}  // namespace

void refuse_office_container(std::string_view bytes) {
  if (!bytes.starts_with("\xD0\xCF\x11\xE0")) return;
  // The name of its stream, in UTF-16.
  if (contains(bytes, "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0"sv)) {
    refuse("an encrypted workbook or other Office file", "save a copy without its password");
  }
  refuse("an Excel workbook (.xls) or another Office file", "save it as .xlsx");
}

void refuse_foreign_formats(std::string_view bytes, std::string_view sample,
                            std::string_view skeleton, bool has_encoding) {
  refuse_office_container(bytes);
  for (const auto& [signature, description, advice] : foreign_formats) {
    if (sample.starts_with(signature)) {
      refuse(description, advice);
    }
  }
  if (constexpr std::size_t offset = 257; sample.size() > offset &&
                                          sample.substr(offset).starts_with("ustar") &&
                                          contains(sample, '\0')) {
    refuse("a tar archive", "unpack it on the way in: tar -xOf FILE NAME | saddlepoint find -");
  }
  if (contains(sample, '\0') && !has_encoding && !wide_encoding(sample)) {
    refuse("binary data of an unknown kind, or text with a NUL byte in it",
           "save the matrix as CSV or .npy, or if it is text, name its encoding");
  }
  for (const std::string_view markup : {"<?xml", "<!doctype", "<html", "<table"}) {
    if (skeleton.starts_with(markup)) {
      refuse("an HTML or XML document", "open it in a spreadsheet and save it as .xlsx");
    }
  }
}

}  // namespace saddlepoint::readers
