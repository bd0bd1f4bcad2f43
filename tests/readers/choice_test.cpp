// The flags with which a user says outright what the matrix is.
#include "reading.hpp"

namespace saddlepoint::test {
namespace {

constexpr std::string_view plans = ",p,q,r\na,1,2,9\nb,4,8,6\nc,7,5,3";

TEST(Choice, LinesByLabelNumberOrSpan) {
  for (const std::string_view given :
       {"--rows a,c --columns q,r", "--rows 1,3 --columns 2:3", "--drop-rows b --drop-columns 1",
        "--rows c --rows a --columns q:r", "--rows a:c --drop-rows 2 --columns 2-3"}) {
    EXPECT_EQ(reading(plans, flags(given)), "rows(a|c) columns(q|r) 2 9; 5 3") << given;
  }
  constexpr std::string_view numbered = ",2,1\na,5,6";
  EXPECT_EQ(reading(numbered, flags("--columns 1")), "rows(a) columns(1) 6");
  EXPECT_EQ(reading(numbered, flags("--columns @1")), "rows(a) columns(2) 5");
  EXPECT_EQ(reading(",\"x, y\",z\na,5,6", flags("--drop-columns 'x, y'")), "rows(a) columns(z) 6");
}

TEST(Choice, WhatIsLeftOutNeedNotBeNumbers) {
  EXPECT_EQ(reading(",p,cost,q\na,1,5 k€,2\nb,3,?,4", flags("--drop-columns cost")),
            "rows(a|b) columns(p|q) 1 2; 3 4");
  EXPECT_EQ(reading(",p,q\na,1,2\nb,3,4\nsee,a,b", flags("--drop-rows see")),
            "rows(a|b) columns(p|q) 1 2; 3 4");
}

TEST(Choice, InEveryFormat) {
  expect_all_read_as("2 9; 5 3",
                     {"1 2 9\n4 8 6\n7 5 3", "[[1,2,9],[4,8,6],[7,5,3]]", "[1 2 9; 4 8 6; 7 5 3]",
                      "%%MatrixMarket matrix coordinate real general\n3 3 5\n1 2 2\n1 3 9\n2 2 8\n"
                      "3 2 5\n3 3 3"},
                     flags("--drop-rows 2 --range B1:C3"));
}

TEST(Choice, RangeOfASpreadsheet) {
  constexpr std::string_view sheet =
      "Budget 2024,,,,\n,,p,q,note\n,a,1,2,7 kg\n,b,3,4,\n,,,,\nrate,0.05,,,";
  EXPECT_EQ(reading(sheet, flags("--range B2:D4")), "rows(a|b) columns(p|q) 1 2; 3 4");
  EXPECT_EQ(reading(sheet, flags("--range $c$3:$d$4")), "1 2; 3 4");
  expect_refusal(sheet, {"line 3", "\"7 kg\""}, flags("--range C3:E4"));
  expect_refusal(sheet, {"holds no cells"}, flags("--range H9:K12"));
  expect_refusal(sheet, {"--range takes"}, flags("--range D4:B2"));
}

TEST(Choice, ThreeColumnsOfALongTable) {
  constexpr std::string_view runs =
      "seed,them,us,score,t\n7,x,a,1,9\n7,y,a,2,9\n7,x,b,3,8\n7,y,b,4,9";
  for (const std::string_view given : {"--long-columns us,them,score", "--long-columns 3,2,4"}) {
    EXPECT_EQ(reading(runs, flags(given)), "rows(a|b) columns(x|y) 1 2; 3 4");
  }
  expect_refusal(runs, {"no column \"gain\"", "\"score\""}, flags("--long-columns us,them,gain"));
  expect_refusal(runs, {"--long-columns"}, flags("--long"));
}

TEST(Choice, MistakesAreNamed) {
  expect_refusal(plans, {"--rows", "no row \"d\"", R"("a", "b", "c")"}, flags("--rows a,d"));
  expect_refusal(plans, {"--drop-columns", "\"4\""}, flags("--drop-columns 4"));
  expect_refusal(plans, {"leaves none"}, flags("--drop-rows 1:3"));
  expect_refusal(plans, {"--sheet is for workbooks"}, flags("--sheet 1"));
  expect_refusal(plans, {"--variable is for"}, flags("--variable a"));
}

TEST(Choice, AFlagThatHadNoEffectSaysSo) {
  for (const std::string_view given :
       {"--totals", "--no-totals", "--missing 0", "--brackets mark", "--cells pairs",
        "--decimal point", "--thousands space", "--max-unpacked 1e6", "--rows 1:3"}) {
    expect_note(plans, "had no effect", flags(given));
  }
}

}  // namespace
}  // namespace saddlepoint::test
