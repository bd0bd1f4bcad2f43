// The least that makes a zip archive, a .xlsx and a .ods file, round any XML.
#pragma once

#include <zlib.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace saddlepoint::test {

inline std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto field = [](std::size_t value, int size) {
    std::string bytes;
    for (int k = 0; k < size; ++k) bytes += static_cast<char>(value >> (8 * k));
    return bytes;
  };
  std::string files;
  std::string directory;
  for (const auto& [name, data] : members) {
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(data.data()), data.size());
    const std::string header = field(20, 2) + field(0, 8) + field(checksum, 4) +
                               field(data.size(), 4) + field(data.size(), 4) +
                               field(name.size(), 4);
    directory.append("PK\1\2").append(field(20, 2)).append(header).append(10, '\0');
    directory.append(field(files.size(), 4)).append(name);
    files.append("PK\3\4").append(header).append(name).append(data);
  }
  return files + directory + "PK\5\6" + field(0, 4) + field(members.size(), 2) +
         field(members.size(), 2) + field(directory.size(), 4) + field(files.size(), 4) +
         field(0, 2);
}

/// Styles 1 to 4: a percentage, a date, a custom date, and a number with a unit.
inline constexpr std::string_view test_styles = R"(<styleSheet><numFmts>
<numFmt numFmtId="164" formatCode="[$-409]d\ mmm"/>
<numFmt numFmtId="165" formatCode="[Red]0.0\ &quot;days %&quot;"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/>
<xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>)";

/// The shared strings are "up" and "down".
inline std::string xlsx_of(std::string_view worksheet, std::string_view styles = test_styles) {
  return zip_of(
      {{"_rels/.rels",
        R"(<R><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></R>)"},
       {"xl/workbook.xml", R"(<workbook><sheet name="Game" r:id="a"/></workbook>)"},
       {"xl/_rels/workbook.xml.rels",
        R"(<R><Relationship Id="a" Target="/xl/s.xml"/><Relationship Type="x/styles" Target="y.xml"/>
        <Relationship Type="x/sharedStrings" Target="t.xml"/></R>)"},
       {"xl/t.xml",
        "<sst><si><t>up</t></si><si><r><t>do</t></r><r><t>wn</t></r>"
        "<rPh><t>daun</t></rPh></si></sst>"},
       {"xl/y.xml", std::string(styles)},
       {"xl/s.xml", "<worksheet>" + std::string(worksheet) + "</worksheet>"}});
}

inline std::string ods_of(std::string_view rows) {
  return zip_of({{"content.xml", R"(<d><table:table table:name="Game">)" + std::string(rows) +
                                     "</table:table></d>"}});
}

}  // namespace saddlepoint::test
