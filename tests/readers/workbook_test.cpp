// The XML of workbooks. tests/cli/test_workbooks.py has files that other programs write.
#include "packing.hpp"
#include "reading.hpp"

namespace saddlepoint::test {
namespace {

/// The cell B2 in a sheet of four.
std::string xlsx_with(std::string_view cell) {
  return xlsx_of(
      fmt::format("<row><c><v>5</v></c><c><v>7</v></c></row><row><c><v>3</v></c>{}</row>", cell));
}

std::string ods_with(std::string_view cell) {
  return ods_of(fmt::format(R"(<table-row><table-cell value-type="float" value="5"/>
      <table-cell value-type="float" value="7"/></table-row>
      <table-row><table-cell value-type="float" value="3"/>{}</table-row>)",
                            cell));
}

TEST(Workbook, NumbersAreWhatWasTypedAndNotWhatIsShown) {
  expect_all_read_as(
      "5 7; 3 0.1",
      {xlsx_with("<c><v>0.10000000000000001</v></c>"), xlsx_with(R"(<c s="1"><v>0.1</v></c>)"),
       xlsx_with(R"(<c s="4" t="n"><v>1E-1</v></c>)"), xlsx_with("<c><f>1/10</f><v>0.1</v></c>"),
       xlsx_with(R"(<x:c t="inlineStr"><is><t>1/10</t></is></x:c>)"),
       ods_with(R"(<table-cell value-type="percentage" value="0.1"><p>10 %</p></table-cell>)"),
       ods_with(R"(<table-cell value-type="currency" value="0.1" formula="of:=1/10"><p>0 €</p>
                   <annotation><p>9</p></annotation></table-cell>)")});
  EXPECT_EQ(reading(xlsx_with("<c><v>9007199254740993</v></c>")), "5 7; 3 9007199254740993");
  EXPECT_EQ(reading(xlsx_with("<c><v>1.234</v></c>")), "5 7; 3 1.234");
}

std::string typed_as_text(std::string_view text) {
  return fmt::format(R"(<c t="str"><v>{}</v></c>)", text);
}

TEST(Workbook, FlagsForTextLeaveStoredNumbersAlone) {
  const std::string file =
      xlsx_of("<row><c><v>1.125</v></c>" + typed_as_text("0,5") + "</row><row><c><v>2.5</v></c>" +
              typed_as_text("1.000") + "</row>");
  for (const std::string_view given : {"--decimal comma", "--thousands point"}) {
    EXPECT_EQ(reading(file, flags(given)), "1.125 0.5; 2.5 1000");
  }
}

TEST(Workbook, ALineOfNumbersTypedAsTextMayBeLabels) {
  const std::string numbers = "<c><v>4</v></c><c><v>-2</v></c></row>";
  const std::string top = typed_as_text("7") + typed_as_text("3") + "</row>";
  expect_refusal(xlsx_of("<row>" + top + "<row>" + numbers),
                 {"typed as text", "--header", "--no-header"});
  expect_refusal(
      xlsx_of("<row>" + typed_as_text("7") + numbers + "<row>" + typed_as_text("3") + numbers),
      {"typed as text", "--row-labels", "--no-row-labels"});
  EXPECT_EQ(reading(xlsx_of("<row><c/>" + top + "<row>" + typed_as_text("9") + numbers)),
            "rows(9) columns(7|3) 4 -2");
  EXPECT_EQ(reading(xlsx_of("<row>" + top + "<row>" + top)), "7 3; 7 3");
}

TEST(Workbook, DatesAndErrorsAreNoPayoffs) {
  for (const auto& [file, shown] : std::initializer_list<std::pair<std::string, std::string_view>>{
           {xlsx_with(R"(<c s="2"><v>45293</v></c>)"), "2024-01-02"},
           {xlsx_with(R"(<c s="3"><v>0.5</v></c>)"), "12:00:00"},
           {xlsx_with(R"(<c t="d"><v>2024-01-02T00:00:00</v></c>)"), "date"},
           {xlsx_with(R"(<c t="e"><f>1/0</f><v>#DIV/0!</v></c>)"), "#DIV/0!"},
           {xlsx_with("<c><f>A1</f><v/></c>"), "no saved result"},
           {ods_with(
                R"(<table-cell value-type="date" date-value="2024-01-02"><p>1.2</p></table-cell>)"),
            "2024-01-02"},
           {ods_with(R"(<table-cell value-type="time" time-value="PT03H01M00S"/>)"), "03:01:00"},
           {ods_with(R"(<table-cell o:value-type="float" value="0" c:value-type="error"><p>#N/A</p>
                        </table-cell>)"),
            "#N/A"}}) {
    expect_refusal(file, {"sheet \"Game\"", "cell B2", shown});
  }
}

TEST(Workbook, AFormulaWithoutItsResultIsNoLabel) {
  const std::string row = "<row><c><f>B1</f></c><c><v>1</v></c><c><v>7</v></c></row>";
  expect_refusal(xlsx_of(row + row), {"cell A1", "no saved result"});
}

TEST(Workbook, CellsStandAtTheirAddresses) {
  constexpr std::string_view cells =
      R"(<row r="3"><c r="C3" t="s"><v>0</v></c><c r="D3"><v>1</v></c>
      <c><v>2</v></c></row><row r="4"><c r="C4" t="s"><v>1</v></c><c r="D4"><v>9</v></c></row>)";
  expect_refusal(xlsx_of(cells), {"cell E4", "empty"});
  EXPECT_EQ(reading(xlsx_of(std::string(cells) + R"(<mergeCell ref="D4:E4"/>)")),
            "rows(up|down) 1 2; 9 9");
  EXPECT_EQ(reading(xlsx_of(cells), flags("--range D3:D4")), "1; 9");
  EXPECT_EQ(reading(ods_of(R"(<table-row number-rows-repeated="2"><table-cell/>
      <table-cell value-type="float" value="4" number-columns-repeated="2"/>
      <table-cell number-columns-repeated="16000"/></table-row><table-row><table-cell/>
      <table-cell value-type="float" value="1" number-columns-spanned="2"/><covered-table-cell/>
      </table-row><table-row number-rows-repeated="1048000"><table-cell/></table-row>)")),
            "4 4; 4 4; 1 1");
}

TEST(Workbook, RepeatsCountAsUnpackedSize) {
  expect_refusal(ods_of(R"(<table-row number-rows-repeated="1000000"><table-cell value-type="float"
      value="1" number-columns-repeated="16000"/></table-row>)"),
                 {"--max-unpacked"});
  expect_refusal(xlsx_of(R"(<row><c><v>1</v></c></row><mergeCell ref="A1:XFD1048576"/>)"),
                 {"--max-unpacked"});
  expect_refusal(xlsx_of(R"(<c r="A1"><v>1</v></c><c r="XFD1048576"><v>1</v></c>)"), {"cell "});
}

TEST(Workbook, DamageIsNamed) {
  const std::string whole = xlsx_with("<c><v>1</v></c>");
  expect_refusal(whole.substr(0, whole.size() / 2), {"damaged zip", "cut short"});
  std::string altered = whole;
  altered[altered.find("<v>5") + 3] = '6';
  expect_refusal(altered, {"damaged zip", "CRC"});
  expect_refusal(xlsx_with("<c><v>1</c>"), {"damaged workbook", "xl/s.xml"});
  expect_refusal(xlsx_with(R"(<c t="s"><v>2</v></c>)"), {"cell B2 is lost"});
  expect_refusal(zip_of({{"content.xml", "<!DOCTYPE d [<!ENTITY a 'b'>]><d/>"}}),
                 {"document type"});
  expect_refusal(zip_of({{"a.csv", "1,2"}}), {"zip archive", "unzip -p"});
  expect_refusal("1,2\n3,4\n", {"not a zip archive"}, flags("--format xlsx"));
}

}  // namespace
}  // namespace saddlepoint::test
