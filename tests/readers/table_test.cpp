#include "reading.hpp"

#include <stdexcept>
#include <string>

namespace saddlepoint::test {
namespace {

constexpr std::string_view bare = "5 -2.5; 30 4";
constexpr std::string_view labelled = "rows(up|down) columns(left|right) 5 -2.5; 30 4";

TEST(Table, DelimitersAndLineEnds) {
  expect_all_read_as(
      bare,
      {"5,-2.5\n30,4\n", "5,-2.5\r\n30,4", "5,-2.5\r30,4\r", "5,-2.5\r\r\n30,4\r\r\n",
       "5;-2.5\n30;4", "5\t-2.5\n30\t4", "5|-2.5\n30|4", "  5   -2.5 \n 30\t4\n", "5, -2.5\n30 , 4",
       "5,\t-2.5\n30,\t4", "\"5\",\"-2.5\"\n\"30\", \"4\" ", "5;-2,5\n30;4", "5 -2,5\n30 4",
       "5\t-2,5\n30\t4", "5,\"-2,5\"\n30,4", "5,0;-2,5\n30,0;4,0", "sep=:\n5:-2.5\n30:4",
       "5,-2.5,\n30,4,\n", "5,-2.5\n30,4\n\x1A"});
  EXPECT_EQ(reading("5:-2.5\n30:4", {.delimiter = ":"}), bare);
  EXPECT_EQ(reading("1,5\n2,5"), "1 5; 2 5");
  EXPECT_EQ(reading("1,5\n2,5", {.decimal = "comma"}), "1.5; 2.5");
  expect_refusal("1,234 567,890\n2,345 678,901", {"--delimiter comma", "--delimiter space"});
}

TEST(Table, SingleLines) {
  EXPECT_EQ(reading("7"), "7");
  EXPECT_EQ(reading("7,3,5"), "7 3 5");
  EXPECT_EQ(reading("7\n3\n5"), "7; 3; 5");
  EXPECT_EQ(reading("net gain\n7\n3"), "columns(net gain) 7; 3");
  EXPECT_EQ(reading("a,7\nb,3"), "rows(a|b) 7; 3");
  EXPECT_EQ(reading("a,b\n7,3"), "columns(a|b) 7 3");
  EXPECT_EQ(reading(",b\na,3"), "rows(a) columns(b) 3");
}

TEST(Table, Surroundings) {
  expect_all_read_as(
      bare,
      {"\n\n5,-2.5\n\n  \n30,4\n\n", "# made today\n5,-2.5\n#skip\n30,4\n# end",
       "Payoffs\n5,-2.5\n30,4", "Payoffs,\n,\n5,-2.5\n30,4", "The first payoff table\n5 -2.5\n30 4",
       ",,,\n,5,-2.5,\n,30,4,\n,,,", "5 -2.5 # first\n30 4", "5,-2.5\n30,4\n\nSource: a survey"});
  expect_all_read_as(
      labelled,
      {"Table 2\n,left,right\nup,5,-2.5\ndown,30,4", "Table 2\nleft right\nup 5 -2.5\ndown 30 4",
       "Title,,\nYear,2024,\n,,\nname,left,right\nup,5,-2.5\ndown,30,4",
       "Title,,,,\n,,left,right,\n,up,5,-2.5,\n,down,30,4,\n,,,,.",
       "name,,left,right\nup,,5,-2.5\ndown,,30,4",
       "A title; with, marks\n\n\tleft\tright\nup\t5\t-2.5\ndown\t30\t4",
       "# name left right\nup 5 -2.5\ndown 30 4", "#,left,right\nup,5,-2.5\ndown,30,4"});
  expect_note("Payoffs\n5,-2.5\n30,4", "skipped line 1 as a title: \"Payoffs\"");
  expect_note("5,-2.5\n30,4\n\nSource", "from line 4: \"Source\"");

  EXPECT_EQ(reading("2 2\n9\n5,-2.5\n30,4", {.skip_lines = 2}), bare);
  expect_refusal("3 3\n1 2 3\n4 5 6\n7 8 9", {"line 1", "--skip 1"});
  expect_refusal("#1,5,6\n#2,7,8\nrest,9,1", {"line 1", "\"#1\"", "quotes"});
  expect_refusal("a,5,6\n#2,7,8", {"line 2", "\"#2\""});
  expect_refusal("1,2\n\nnext\n3,4", {"line 3", "more rows follow"});
}

TEST(Table, Markdown) {
  expect_all_read_as(labelled, {"# Game\n\n| | left | right |\n|---|--:|:-:|\n| **up** | 5 | -2.5 "
                                "|\n| down | **30** | 4 |\n\nA remark.",
                                "name|left|right\n-|-|-\nup|5|-2.5\ndown|30|4",
                                "+--+--+--+\n|  | left | right |\n+==+==+==+\n| up | 5 | -2.5 "
                                "|\n+--+--+--+\n| down | 30 | 4 |\n+--+--+--+"});
  EXPECT_EQ(reading("| 7 | 9 |\n|---|---|\n| 1 | 2 |\n| 5 | 4 |"), "columns(7|9) 1 2; 5 4");
  EXPECT_EQ(reading("| a\\|b | c |\n|---|---|\n| 1 | 2 |"), "columns(a|b|c) 1 2");
}

TEST(Table, Labels) {
  expect_all_read_as(labelled,
                     {",left,right\nup,5,-2.5\ndown,30,4", "name,left,right\nup,5,-2.5\ndown,30,4",
                      "left,right\nup,5,-2.5\ndown,30,4", "      left right\nup 5 -2.5\ndown 30 4",
                      "\"left\" \"right\"\n\"up\" 5 -2.5\n\"down\" 30 4"});
  EXPECT_EQ(reading("x,y\n5,-2.5\n30,4"), "columns(x|y) 5 -2.5; 30 4");
  EXPECT_EQ(reading("x,5,-2.5\ny,30,4"), "rows(x|y) 5 -2.5; 30 4");
  EXPECT_EQ(reading("Dee Jay 5 -2.5\nKen 30 4"), "rows(Dee Jay|Ken) 5 -2.5; 30 4");
  EXPECT_EQ(reading(",\"a,\"\"b\"\"\",\"c\nd\"\n5\" disk,1,2"),
            "rows(5\" disk) columns(a,\"b\"|c\nd) 1 2");
  EXPECT_EQ(reading("a,7\nb,1\nc,2\n1984,3"), "rows(a|b|c|1984) 7; 1; 2; 3");
}

TEST(Table, LabelsThatAreNumbers) {
  constexpr std::string_view indexed = "rows(0|1) columns(0|1) 5 -2.5; 30 4";
  expect_all_read_as(indexed, {",0,1\n0,5,-2.5\n1,30,4", "\t0\t1\n0\t5\t-2.5\n1\t30\t4",
                               "    0    1\n0   5 -2.5\n1  30  4.0", "p\\q,0,1\n0,5,-2.5\n1,30,4"});
  EXPECT_EQ(reading("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 8"), "rows(1|2) columns(a|b) 5 6; 7 8");
  EXPECT_EQ(reading("id,a\n7,5\n3,6"), "rows(7|3) columns(a) 5; 6");
  EXPECT_EQ(reading("10 20\na 5 6\nb 7 8"), "rows(a|b) columns(10|20) 5 6; 7 8");
  EXPECT_EQ(reading("a,1,2,3\nb,4,5,6"), "rows(a|b) 1 2 3; 4 5 6");
  EXPECT_EQ(reading("Player,10,20\na,5,6"), "rows(a) columns(10|20) 5 6");
  EXPECT_EQ(reading("0,1,2\n.5,.3,.2"), "0 1 2; 0.5 0.3 0.2");
  expect_note("0,1,2\n.5,.3,.2", "--header");
}

TEST(Table, DoubtfulLabelsAreRefusedUntilAFlagSettlesThem) {
  struct doubt {
    std::string_view text, flag;
    readers::read_options options;
    std::string_view settled;
  };
  for (const auto& [text, flag, options, settled] : std::initializer_list<doubt>{
           {"city,2020,2021\nOslo,5,6",
            "--header",
            {.header = true},
            "rows(Oslo) columns(2020|2021) 5 6"},
           {"p,10,20\n3,5,6\n9,7,8",
            "--header --row-labels",
            {.header = true, .row_labels = true},
            "rows(3|9) columns(10|20) 5 6; 7 8"},
           {"n,a\n1,5\n2,6\n3,7\n4,8",
            "--row-labels",
            {.row_labels = true},
            "rows(1|2|3|4) columns(a) 5; 6; 7; 8"},
           {"n,a\n1,5\n2,6\n3,7\n4,8",
            "--no-row-labels",
            {.row_labels = false},
            "columns(n|a) 1 5; 2 6; 3 7; 4 8"},
           {"5,6\n1O,8\n9,1", "--row-labels", {.row_labels = true}, "rows(5|1O|9) 6; 8; 1"},
           {"Payoff matrix\n1 2 3\n2 5 6", "--skip 1", {.skip_lines = 1}, "1 2 3; 2 5 6"},
           {"a\\b,5,6\nc,7,8", "--no-header", {.header = false}, "rows(a\\b|c) 5 6; 7 8"},
           {"Us,1,2,3\nA,9,5,6", "--header", {.header = true}, "rows(A) columns(1|2|3) 9 5 6"},
           {"1.2.3,1.2.4\n5,6", "--header", {.header = true}, "columns(1.2.3|1.2.4) 5 6"},
           {"3,3 0,5\n5,0 1,1", "--cells numbers", {.decimal = "comma"}, "3.3 0.5; 5 1.1"},
           {"7,8,b,c,d\n4,5,6,7,9", "--header", {.header = true}, "columns(7|8|b|c|d) 4 5 6 7 9"},
           {"Plan 1 5 6\nPlan 2 7 8",
            "--row-labels",
            {.row_labels = true},
            "rows(Plan|Plan) 1 5 6; 2 7 8"},
           {"row,col,value\n0,0,5", "--long", {.long_form = true}, "rows(0) columns(0) 5"}}) {
    expect_refusal(text, {"line ", flag});
    EXPECT_EQ(reading(text, options), settled) << text;
  }
  expect_refusal("a,b\n1,2", {"line 1", "not a number"}, {.header = false});
  expect_refusal("a,1\nb,2", {"line 1", "not a number"}, {.row_labels = false});
}

TEST(Table, DecimalMarks) {
  expect_all_read_as("1234.5 2; 1000 3",
                     {"1,234.5 2\n1,000 3", "1.234,5;2\n1.000;3", "1 234,5;2\n1\u202F000;3",
                      "1'234.5,2\n1'000,3", "\"1,234.5\",2\n\"1,000\",3"});
  EXPECT_EQ(reading("1.500;2\n3;0,5"), "1500 2; 3 0.5");
  EXPECT_EQ(reading("1.500;2\n3;0.5"), "1.5 2; 3 0.5");
  EXPECT_EQ(reading("1.500,2"), "1.5 2");
  expect_note("1.500\t2", "--decimal comma");
  expect_refusal("7 2\n1,500 3", {"line 2", "\"1,500\"", "--decimal"});
  expect_refusal("1.500;2", {"line 1", "\"1.500\"", "--decimal"});
  expect_refusal("1.5;2\n2,5;3", {"line 2", "\"2,5\"", "--decimal comma"});
  EXPECT_EQ(reading("1,500 3", {.decimal = "point"}), "1500 3");
  EXPECT_EQ(reading("1,500 3", {.decimal = "comma"}), "1.5 3");
  EXPECT_EQ(reading("1.500;3", {.thousands = "point"}), "1500 3");
  EXPECT_EQ(reading("1,500;3", {.thousands = "none"}), "1.5 3");
}

TEST(Table, NumbersAsPeopleWriteThem) {
  EXPECT_EQ(reading("\u22123;+4;12.5%;$1,200.00;-$5;$-5;($7);1e3;1.5D-02;.5;5."),
            "-3 4 0.125 1200 -5 -5 -7 1000 0.015 0.5 5");
  EXPECT_EQ(reading("inf,-Infinity,∞,3/4,-2/6,½,1½,-2 1/3,33⅓%,-0"),
            "inf -inf inf 0.75 -1/3 0.5 1.5 -7/3 1/3 0");

  EXPECT_EQ(reading("1,5 €;€2;12,5\u00A0%"), "1.5 2 0.125");
  EXPECT_EQ(reading("12,34,567;1"), "1234567 1");
  expect_refusal("$1,€2", {"column 2", "earlier cells are in $"});
  for (const char* cell : {"1.2.3", "1e", "--1", "1/2/2024", "12:30", "0x10", "1 2", "5kg", "(3,4)",
                           "3,-3", "1,23,4", "$5%", "1d6", "1 000/3"}) {
    expect_refusal(std::string("1;0,5\n3;") + cell, {"line 2: row 2, column 2", "not a number"});
  }
  expect_refusal("1,1/0", {"divides by zero"});
  expect_refusal("1e10000,1\n2,3", {"row 1, column 1", "limits"});
  expect_refusal("1," + std::string(10'001, '7'), {"limits"});
}

TEST(Table, MissingCells) {
  const readers::read_options fill{.missing = "1/2"};
  expect_all_read_as(
      "rows(a|b) columns(a|b) 0.5 4; 6 0.5",
      {",a,b\na,,4\nb,6,", ",a,b\na,x,4\nb,6,X", "a b\na - 4\nb 6 NaN", "\ta\tb\na\t\t4\nb\t6\t"},
      fill);
  expect_all_read_as("0.5 4 5; 6 0.5 3; 7 8 0.5",
                     {",4,5\n6,,3\n7,8,", "x 4 5\n6 x 3\n7 8 x", "#N/A,4,5\n6,#N/A,3\n7,8,#N/A"},
                     fill);
  EXPECT_EQ(reading(",a,b\na,,\nb,6,", fill), "rows(a|b) columns(a|b) 0.5 0.5; 6 0.5");
  EXPECT_EQ(reading(",0,1\n0,,4\n1,6,", fill), "rows(0|1) columns(0|1) 0.5 4; 6 0.5");
  EXPECT_EQ(reading("a,,,\nb,6,,\nc,7,8,9", fill), "rows(a|b|c) 0.5 0.5 0.5; 6 0.5 0.5; 7 8 9");
  expect_note(",a,b\na,,4\nb,6,", "filled 2 missing cells with 0.5", fill);
  expect_refusal(",a,b\nc,1,4\nd,x,2",
                 {R"(line 3: row 2 ("d"), column 1 ("a"))", "--missing VALUE"});
  expect_refusal("1,2\n3,nan", {"row 2, column 2", "\"nan\""});
  expect_refusal("A title\n\t4\t5\n6\t\t3\n7\t8", {"line 4", "2 cells"}, fill);
  expect_refusal("1,,3\n4,,6", {"row 1, column 2", "is empty"});
  expect_refusal(",5,9\n5,,3\n9,3,", {"--no-header"}, fill);
  expect_refusal("  a b c\na   1 2\nb 3   4\nc 5 6", {"one number short"}, fill);
  expect_refusal("1,2", {"--missing", "not a number"}, {.missing = "zero"});
}

TEST(Table, DamageIsNeverPassedOver) {
  expect_refusal("1,2,3\r\n4,5\r\n7,8,9", {"line 2: this row has 2 cells, but line 1 has 3"},
                 {.missing = "0"});
  expect_refusal("1,2\n4,5,6\n7,8", {"line 2: this row has 3 cells"});
  expect_refusal(",a,b,,\nc,1,2,,\nd,.5,3,4,,\ne,5,6,,", {"line 3", "\"4\", has no column"});
  expect_refusal("1,2\n4,5,6\n7,8,9", {"line 1: this row has 2 cells"});
  expect_refusal("a,b,c\n1,2\n3,4", {"line 1", "3 cells"});
  expect_refusal("1,2,abc\n4,5,6", {"line 1: row 1, column 3: \"abc\""});
  expect_refusal("name,a,b\nc,one,two\nd,1,2", {"line 2", "\"two\""});
  expect_refusal("a,1\nb,two\nc,3", {"line 2"});
  expect_refusal("a,b\n1,2\na,b\n3,4", {"line 3"});
  expect_refusal("1,2\n3,\"4\n5,6", {"line 2"});
  expect_refusal("L R\nU 1,-1 2,-2\nD 3,3 4,4", {"line 3", "a pair"});
  expect_refusal("a,b\nc,d", {"no row of numbers"});
  expect_refusal(" \n", {"empty"});
  expect_refusal("# nothing\n", {"no rows"});
}

TEST(Table, FlagsAreValidated) {
  expect_refusal("1", {"--delimiter takes"}, {.delimiter = "5"});
  expect_refusal("1", {"--decimal takes"}, {.decimal = "x"});
  expect_refusal("1", {"--thousands takes"}, {.thousands = "x"});
  expect_refusal("1", {"must differ"}, {.decimal = ",", .thousands = "comma"});
  expect_refusal("[[1]]", {"--long is for tables"}, {.long_form = true});
}

std::string repeated(std::string_view line, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    text += line;
  }
  return text;
}

TEST(Table, RowsBeyondTheHeadAreHeldToItsLayout) {
  const std::string top = repeated("7;8\n", 5000);
  EXPECT_EQ(readers::read_matrix(top + "1.000;2,5").text(5000, 0), "1000");
  expect_refusal(top + "a;9", {"line 5001", "--row-labels"});
  expect_refusal(top + "1;2;3", {"line 5001", "3 cells"});
  expect_refusal(repeated(";7;8\n", 5000) + "6;7;8", {"line 5001", "\"6\""});
  EXPECT_EQ(readers::read_matrix(repeated(repeated("123.25 ", 9000) + "\n", 4)).columns, 9000);
}

TEST(Table, AColumnThatStartsEmptyIsAColumn) {
  const readers::read_options ends = flags("--missing 0 --rows 1,1501");
  EXPECT_EQ(reading(repeated("1,2,\n", 1500) + "4,5,6", ends), "1 2 0; 4 5 6");
  EXPECT_EQ(reading(repeated(";1;2\n", 1500) + "4;5;6", ends), "0 1 2; 4 5 6");
  EXPECT_EQ(reading("a,,b\n" + repeated("1,,2\n", 1500) + "4,5,6", ends),
            "columns(a||b) 1 0 2; 4 5 6");
  EXPECT_EQ(reading(repeated("1,2,\n", 1501), ends), "1 2; 1 2");
  expect_refusal(repeated("1,2,\n", 1500) + "4,5,6", {"line 1501", "--missing VALUE"});

  std::string triangle;
  for (std::size_t i = 0; i < 200; ++i)
    triangle += "7" + repeated(",7", i) + repeated(",", 199 - i) + "\n";
  EXPECT_EQ(reading(triangle, flags("--missing 0 --rows 1,200 --columns 1,200")), "7 0; 7 7");
}

TEST(Table, ATriangleKeepsItsEmptyRowAndColumn) {
  const readers::read_options zero = flags("--missing 0");
  expect_all_read_as("0 0 0; 1 0 0; 2 3 0", {",,\n1,,\n2,3,", "\t\t\r\n1\t\t\r\n2\t3\t\r\n"}, zero);
  expect_all_read_as("0 1 2; 0 0 3; 0 0 0", {",1,2\n,,3\n,,", ";1;2\n;;3\n;;\n\n"}, zero);
  EXPECT_EQ(reading("a,b,c\n,,\n1,,\n2,3,", zero), "columns(a|b|c) 0 0 0; 1 0 0; 2 3 0");
  EXPECT_EQ(reading("a,b,c\n,1,2\n,,3\n,,", zero), "columns(a|b|c) 0 1 2; 0 0 3; 0 0 0");
  EXPECT_EQ(reading("a,,,\nb,1,,\nc,2,3,", zero), "rows(a|b|c) 0 0 0; 1 0 0; 2 3 0");
  expect_all_read_as("1 0; 2 3", {"1,,\n2,3,", "Gains,,\n1,,\n2,3,"}, zero);
  EXPECT_EQ(reading(",,\n1,2,\n3,4,\n,,", zero), "1 2; 3 4");

  std::string lower;
  std::string upper;
  for (std::size_t i = 0; i < 200; ++i) {
    lower += repeated("7,", i) + repeated(",", 199 - i) + "\n";
    upper += repeated(",", i) + repeated(",7", 199 - i) + "\n";
  }
  const readers::read_options corners = flags("--missing 0 --rows 1,200 --columns 1,200");
  EXPECT_EQ(reading(lower, corners), "0 0; 7 0");
  EXPECT_EQ(reading(upper, corners), "0 7; 0 0");
}

TEST(Table, SpreadsheetErrorsAreMissingCells) {
  EXPECT_EQ(reading("1,Err:502\n#SPILL!,4", flags("--missing 0")), "1 0; 0 4");
}

TEST(Table, LargeInputReportsProgressAndRespectsTheMemoryLimit) {
  const std::string text = repeated(repeated("1234567890.25,", 100) + "\n", 3500);
  expect_refusal(text, {"this table needs"}, {.memory_limit = 1'000'000});
  double reported = 0;
  const auto interrupt = [&](double fraction) {
    reported = fraction;
    throw std::domain_error("interrupted");
  };
  EXPECT_THROW(reading(text, {.progress = interrupt}), std::domain_error);
  EXPECT_GT(reported, 0.5);
  EXPECT_LT(reported, 1.0);
}

TEST(LongTable, AnyOrderWithOrWithoutAHeader) {
  const readers::read_options as_long{.long_form = true};
  expect_all_read_as(
      labelled,
      {"up,left,5\ndown,right,4\ndown,left,30\nup,right,-2.5",
       "up left 5\ndown right 4\ndown left 30\nup right -2.5",
       "Run 3\nus;them;gain\nup;left;5\nup;right;-2,5\n# halfway\ndown;left;30\ndown;right;4",
       ",them,gain\nup,left,5\nup,right,-2.5\ndown,left,30\ndown,right,4",
       ",us,them,gain\n0,up,left,5\n1,up,right,-2.5\n2,down,left,30\n3,down,right,4"},
      as_long);
  EXPECT_EQ(reading("10,1,30\n9,2,-2.5\n10,2.0,4\n9,1,5", as_long),
            "rows(9|10) columns(1|2) 5 -2.5; 30 4");
}

TEST(LongTable, ColumnsThatAreNotNamedMayHoldAnything) {
  expect_all_read_as(
      "rows(a|b) columns(c|d) 1 4; 3 2",
      {"ok,us,note,them,cost\nyes,a,took 3 of 4,c,1\nno,a,,d,4\nno,b,fine,c,3\nno,b,x,d,2",
       "Runs of May\nus them cost status\na c 1 ok\na d 4 ok\nb c 3 ok\nb d 2 ok",
       "us,them,cost,note\na,c,1,\na,d,4,\nb,c,3,late\nb,d,2,"},
      flags("--long-columns us,them,cost"));
}

TEST(LongTable, RepeatedAndAbsentPairs) {
  const readers::read_options as_long{.long_form = true};
  constexpr std::string_view gap = "a,c,1\nb,d,2\na,d,3";
  expect_refusal("a,c,1\nb,c,2\na,c,1", {"line 3", R"(row "a", column "c")", "from line 1"},
                 as_long);
  expect_refusal(gap, {"1 of the 2 x 2 pairs is absent", R"(row "b", column "c")", "--missing"},
                 as_long);
  EXPECT_EQ(reading(gap, {.missing = "9", .long_form = true}), "rows(a|b) columns(c|d) 1 3; 9 2");
  const auto sparse = readers::read_matrix(gap, {.missing = "0", .long_form = true});
  EXPECT_EQ(sparse.layout, readers::storage::sparse);
  EXPECT_EQ(summary(sparse), "rows(a|b) columns(c|d) 1 3; 0 2");
  expect_refusal("a,c,1\nb,c,2,3", {"line 2", "4 filled cells"}, as_long);
  expect_refusal("a,c,1O\nb,c,2", {"line 1", "\"1O\""}, as_long);
  expect_refusal("a,c,\nb,c,2", {"line 1", "is empty"}, as_long);
  expect_refusal("a,c,1\nb,c,2", {"--long"});
}

}  // namespace
}  // namespace saddlepoint::test
