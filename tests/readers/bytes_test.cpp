#include "readers/bytes/shared_library.hpp"
#include "reading.hpp"

#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>

namespace saddlepoint::test {
namespace {

using namespace std::string_view_literals;

std::string widened(std::u32string_view text, unsigned width, bool big_endian) {
  std::string bytes;
  for (const char32_t c : text) {
    for (unsigned k = 0; k < width; ++k) {
      bytes += static_cast<char>(c >> (8 * (big_endian ? width - 1 - k : k)));
    }
  }
  return bytes;
}

TEST(Encoding, UnicodeWithOrWithoutAMark) {
  constexpr std::u32string_view table = U"\uFEFFÆø\t\u22121\t½\r\n";
  expect_all_read_as("rows(Æø) -1 0.5",
                     {"\uFEFFÆø,-1,½", widened(table, 2, false), widened(table, 2, true),
                      widened(table, 4, false), widened(table, 4, true),
                      widened(table.substr(1), 2, false), widened(table.substr(1), 2, true)});
  EXPECT_EQ(reading(widened(U"\uFEFF[[1, 2]]", 2, false)), "1 2");
  EXPECT_EQ(reading(widened(table, 2, true), {.encoding = "UTF-16"}), "rows(Æø) -1 0.5");
}

TEST(Encoding, CodePages) {
  EXPECT_EQ(reading("\xC6\xF8;\x80 5;\xBD"), "rows(Æø) 5 0.5");
  expect_note("a,1\n\xC6,2", "line 2 is not UTF-8, so the text was read as Windows-1252");
  EXPECT_EQ(reading("\xC4\xE0,1", {.encoding = "cp1251"}), "rows(Да) 1");
  EXPECT_EQ(reading("\x83\x7C|1|2", {.encoding = "shift_jis"}), "rows(ポ) 1 2");
  expect_refusal("a,1\n\x81,2", {"line 2", "--encoding"});
  expect_refusal("a,1\n\xC6,2", {"line 2", "not valid utf-8"}, {.encoding = "utf-8"});
  expect_refusal("a,1\n\xC8\xE2\xE0\xED,2", {"line 2", "--encoding"});
  expect_refusal("é,1\n\xE9,2", {"line 2", "--encoding"});
  expect_refusal("1", {"\"klingon\" is not known"}, {.encoding = "klingon"});
  for (const char* malformed : {"\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    expect_refusal(std::string("\uFEFFa,1\n") + malformed, {"line 2", "marked as UTF-8"});
  }
}

TEST(Detection, GoesByContent) {
  for (const auto& [text, format] :
       std::initializer_list<std::pair<std::string_view, std::string_view>>{
           {"\x93NUMPY\x01\0"sv, "npy"},
           {"\n NFG 1 R \"\"", "nfg"},
           {"%%matrixmarket", "mtx"},
           {" [ [1]]", "json"},
           {"NFG,1,2", "table"},
           {"[a],1,2", "table"},
           {"PK,1,2", "table"}}) {
    EXPECT_EQ(readers::detect_format(text).name, format) << text;
    EXPECT_EQ(readers::format_named(format)->name, format);
  }
  EXPECT_EQ(readers::detect_format("[[a]],1", {.format = readers::format_named("csv")}).name,
            "table");
}

TEST(Detection, ForeignFormatsSayHowToComeIn) {
  expect_refusal("\xD0\xCF\x11\xE0", {".xls", "save it as .xlsx"});
  expect_refusal("MATLAB 5.0 MAT-file, Platform", {".mat", "cut short"});
  expect_refusal("\x89HDF\r\n\x1A\n", {"HDF5", "h5py"});
  expect_refusal("\x1F\x8B\x08", {"gzip", "cut short"});
  expect_refusal("BZh91AY&SY", {"bzip2", "cut short"});
  expect_refusal("\x01\0\0\0\x02\0\0\0"sv, {"binary data"});
}

TEST(ByteSource, MapsFilesAndExplainsFailures) {
  const std::string path = testing::TempDir() + "saddlepoint-bytes-" + std::to_string(getpid());
  std::ofstream(path) << "1,2\n";
  readers::byte_source first(path);
  const readers::byte_source source(std::move(first));
  EXPECT_TRUE(source.is_mapped());
  EXPECT_EQ(source.bytes(), "1,2\n");
  std::filesystem::remove(path);
  EXPECT_THROW(readers::byte_source{path}, readers::input_error);
  EXPECT_THROW(readers::byte_source{testing::TempDir()}, readers::input_error);
}

TEST(ByteSource, ReadsAPipeWhole) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const std::string text(300'000, '7');
  const std::jthread writer([&] {
    EXPECT_EQ(write(ends[1], text.data(), text.size()), std::ssize(text));
    close(ends[1]);
  });
  const readers::byte_source source("/dev/fd/" + std::to_string(ends[0]));
  close(ends[0]);
  EXPECT_FALSE(source.is_mapped());
  EXPECT_EQ(source.bytes(), text);
}

TEST(SharedLibrary, APathMayBeABareName) {
  EXPECT_THROW(readers::shared_library("libsaddlepoint-absent.so"), readers::input_error);
}

}  // namespace
}  // namespace saddlepoint::test
