#include "reading.hpp"

#include <string>

namespace saddlepoint::test {
namespace {

std::string game(std::string_view rest) {
  return std::string(R"(NFG 1 R "A game" { "Ann" "Bob" } )").append(rest);
}
std::string market(std::string_view rest) {
  return std::string("%%MatrixMarket matrix ").append(rest);
}

TEST(Nfg, BothBodiesAreColumnMajor) {
  expect_all_read_as(
      "1 3 5; 2 4 6",
      {game("{ 2 3 } 1 -1 2 -2 3 -3 4 -4 5 -5 6 -6"),
       game("{2 3}\r\n\"a {note},\r\nlong\"\r\n+1 9 2. 8 .3e1 7 8/2 6 5 5 6 4\r\n"),
       game(
           R"({ 2 3 } { {"" 6,-6} {"" 5 -5} {"" 4, -4,} {"" 3,-3} {"" 2,-2} {"" 1,-1} {"unused" 1,1} } 6 5 4 3 2 1)")});
  EXPECT_TRUE(readers::read_matrix(game("{ 1 1 } 0 0")).rows_maximise);
  EXPECT_FALSE(readers::read_matrix("0,0").rows_maximise);
}

TEST(Nfg, Labels) {
  EXPECT_EQ(reading(game(R"({ { "say \"hi\"" "" } { "Ærø\n" } } 1 0 0 1)")),
            R"(rows(say "hi"|) columns(Ærø\n) 1; 0)");
}

TEST(Nfg, SumsAreExact) {
  EXPECT_EQ(
      reading(game("{ 4 1 } 0.1 0.2 3/10 0 1/3 -1/30 1e30 -999999999999999999999999999999.7")),
      "0.1; 0.3; 1/3; 1e+30");
  expect_note(game("{ 2 1 } 1/3 1/3 1 -1/3"), "sum to 2/3");
  expect_refusal(game("{ 2 1 } 1/3 2/3 0.3333333333333333 2/3"), {"not constant-sum"});
  expect_refusal(game("{ 2 1 } 0 0 9007199254740993 -9007199254740992"),
                 {"sum to 0 at row 1, column 1, but to 1 at row 2, column 1"});
  expect_refusal(game(R"({ {"a"} {"b" "c"} } 1 1 1 2)"), {R"(row 1, column 2 ("a", "c"))"});
}

TEST(Nfg, NullOutcomePaysNothing) {
  EXPECT_EQ(reading(game(R"({ 3 1 } { { "" 2, -2 } } 1 0 1)")), "2; 0; 2");
  expect_refusal(game(R"({ 2 1 } { { "" 2, 1 } } 1 0)"), {"sum to 3", "but to 0"});
}

TEST(Nfg, Refusals) {
  expect_refusal(R"(NFG 1 R "" { "a" "b" "c" } { 1 1 1 } 0 0 0)", {"3 players"});
  expect_refusal(R"(NFG 2 R "")", {"version 1"});
  expect_refusal(game("{ 4000000000 4000000000 } 0 0"), {"cut short"});
  expect_refusal(game("{ 0 2 }"), {"at least one strategy"});
  expect_refusal(game("{ 2 1 }\n1 -1 2"), {"line 2", "expected a payoff, found the end"});
  expect_refusal(game("{ 1 1 } 1 -1 2 -2"), {"end of a 1 x 1 game"});
  expect_refusal(game("{ 1 1 } 1, -1"), {"found \",\""});
  expect_refusal(game("{ 1 1 } inf 0"), {"infinite"});
  expect_refusal(game(R"({ 1 1 } { { "" 1 1 } } 2)"), {"no outcome 2"});
  expect_refusal(game("{ 1 1 } \"open 1 1"), {"never closed"});
}

TEST(MatrixMarket, Arrays) {
  EXPECT_EQ(reading(market("array real general\n% note\n2 3\n1\n2\n3\n4\n5\n6")), "1 3 5; 2 4 6");
  EXPECT_EQ(reading(market("array integer symmetric\n3 3\n1\n2\n3\n4\n5\n6\n")),
            "1 2 3; 2 4 5; 3 5 6");
  EXPECT_EQ(reading(market("array real skew-symmetric\n3 3\n1\n2\n-0.12345678901234567891\n")),
            "0 -1 -2; 1 0 0.12345678901234567891; 2 -0.12345678901234567891 0");
  EXPECT_EQ(reading(market("array real general\n1 2\nnan\ninf"), {.missing = "3"}), "3 inf");
}

TEST(MatrixMarket, Coordinates) {
  EXPECT_EQ(reading(market(
                "Coordinate  REAL General\r\n\r\n 2 3 3\r\n2 3 6.\r\n\r\n1 2 1.5E1\r\n2 1 -4\r\n")),
            "0 15 0; -4 0 6");
  expect_all_read_as("0 7; 7 1", {market("coordinate real symmetric\n2 2 2\n2 1 7\n2 2 1"),
                                  market("coordinate real hermitian\n2 2 2\n1 2 7\n2 2 1")});
  EXPECT_EQ(reading(market("coordinate real skew-symmetric\n2 2 1\n2 1 7")), "0 -7; 7 0");
  EXPECT_EQ(reading(market("coordinate pattern symmetric\n2 2 1\n2 1")), "0 1; 1 0");
  EXPECT_EQ(reading(market("coordinate real general\n1 2 0")), "0 0");
  EXPECT_EQ(reading(market("coordinate real general\n1 2 3\n1 1 0.1\n1 2 0.3\n1 1 0.2")),
            "0.3 0.3");
  expect_note(market("coordinate real skew-symmetric\n1 1 1\n1 1 7"), "diagonal");
}

TEST(MatrixMarket, StaysSparseWithZeroAsTheKeyOfZero) {
  const auto matrix = readers::read_matrix(
      market("coordinate real general\n100000 100000 3\n9 9 1e-400\n9 2 -1e-400\n100000 1 5"));
  EXPECT_EQ(matrix.layout, readers::storage::sparse);
  EXPECT_EQ(matrix.column_indices, (readers::large_vector<std::size_t>{1, 8, 0}));
  EXPECT_EQ(matrix.row_starts[9], 2);
  EXPECT_EQ(matrix.row_starts.back(), 3);
  EXPECT_LT(matrix.key(8, 1), 0);
  EXPECT_GT(matrix.key(8, 8), 0);
}

TEST(MatrixMarket, Refusals) {
  expect_refusal(market("coordinate complex general\n1 1 1\n1 1 1 0"), {"complex"});
  expect_refusal(market("coordinate real general\n2 2 1\n0 1 5"), {"line 3", "no row 0"});
  expect_refusal(market("coordinate real general\n2 2 1\n1 3 5"), {"no column 3"});
  expect_refusal(market("coordinate real general\n2 2 2\n1 1 5\n"), {"1 of its 2 entries"});
  expect_refusal(market("coordinate real general\n2 2 1\n1 1 5\n2 2 6"),
                 {"line 4", "more entries"});
  expect_refusal(market("coordinate real general\n2 2 1\n1 1 5 6"), {"end of the line"});
  expect_refusal(market("coordinate real general\n2 2 1\n1 1 1,5"), {"end of the line"});
  expect_refusal(market("coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5"), {"both triangles"});
  expect_refusal(market("array real symmetric\n2 3\n"), {"square"});
  expect_refusal(market("array real general\n1 1\nnan"), {"--missing"});
  expect_refusal(market("array real general\n1000000 1000000\n1"), {"cut short"});
  expect_refusal(market("coordinate real general\n9 9 1000000000000\n1 1 1"), {"cut short"});
  expect_refusal(market("coordinate real general\n18446744073709551615 1 0\n"), {"GB of memory"});
}

TEST(Json, Arrays) {
  expect_all_read_as("1 -2.5; 300 4",
                     {"[[1,-2.5],[3e2,4]]", "\uFEFF [\r\n [1, -2.5],\r\n [300, \"4\"],\r\n]\r\n"});
  EXPECT_EQ(reading(R"([[Infinity, -Infinity, "1/3", 9007199254740993, null]])", {.missing = "0"}),
            "inf -inf 1/3 9007199254740993 0");
  EXPECT_EQ(readers::read_matrix("[]").rows, 0);
  EXPECT_EQ(readers::read_matrix("[[]]").rows, 1);
  EXPECT_EQ(readers::read_matrix("[[]]").columns, 0);
}

TEST(Json, Refusals) {
  expect_refusal("[[1,2],\n[3]]", {"line 2: row 2 has 1 cell, but row 1 has 2"});
  expect_refusal("[[1,NaN]]", {"row 1, column 2", "--missing"});
  expect_refusal("[[1,true]]", {"\"true\" is not a number"});
  expect_refusal("[[[1]]]", {"two-dimensional"});
  expect_refusal("[1,2]", {"a row in brackets"}, flags("--format json"));
  expect_refusal("[[1 2]]", {"a comma"}, flags("--format json"));
  expect_refusal("[[1,,2]]", {"a number"});
  expect_refusal("[[1,2]", {"end of the file"});
  expect_refusal("[[1]] [[2]]", {"nothing after"});
  expect_refusal(R"({"data": [[1]]})", {"object", "jq"});
}

}  // namespace
}  // namespace saddlepoint::test
